package dev.pyrotest.pyro.internal.builtin;

import dev.pyrotest.pyro.runtime.Args;
import dev.pyrotest.pyro.runtime.BoundMethod;
import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.Callable;
import dev.pyrotest.pyro.runtime.Instance;
import dev.pyrotest.pyro.runtime.Members;
import dev.pyrotest.pyro.runtime.PyroClass;
import dev.pyrotest.pyro.runtime.Type;
import dev.pyrotest.pyro.runtime.Vm;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The superglobals that reach fields and methods by name. Only the listings hide private ones. */
final class Introspection {
  private Introspection() {}

  static @Nullable Builtin find(String name) {
    return switch (name) {
      case "$has_field" -> Builtin.of2(name, (vm, self, a, b) -> field(name, a, b) != null);
      case "$field" ->
          Builtin.of2(
              name, (vm, self, a, b) -> Objects.requireNonNullElse(field(name, a, b), vm.emptyErr));
      case "$fields" -> Builtin.of1(name, (vm, self, a) -> Iterators.overNames(fieldNames(a)));
      case "$has_method" -> Builtin.of2(name, (vm, self, a, b) -> method(vm, name, a, b) != null);
      case "$method" ->
          Builtin.of2(
              name,
              (vm, self, a, b) -> {
                Callable method = method(vm, name, a, b);
                return method == null ? vm.emptyErr : new BoundMethod(a, method);
              });
      case "$methods" -> Builtin.of1(name, (vm, self, a) -> Iterators.overNames(methodNames(a)));
      default -> null;
    };
  }

  private static @Nullable Object field(String function, Object value, Object name) {
    String fieldName = Args.str(name, function, "field_name").toString();
    if (!(value instanceof Instance instance)) {
      return null;
    }
    PyroClass.Field field = instance.pyroClass.fields().get(fieldName);
    return field == null ? null : instance.fields[field.index()];
  }

  private static @Nullable Callable method(Vm vm, String function, Object value, Object name) {
    return Members.findMethod(vm, value, Args.str(name, function, "method_name").toString());
  }

  private static List<String> fieldNames(Object value) {
    List<String> names = new ArrayList<>();
    if (value instanceof Instance instance) {
      for (Map.Entry<String, PyroClass.Field> field : instance.pyroClass.fields().entrySet()) {
        if (field.getValue().pub()) {
          names.add(field.getKey());
        }
      }
    }
    return names;
  }

  private static List<String> methodNames(Object value) {
    if (!(value instanceof Instance instance)) {
      return Builtins.methodNames(Type.of(value));
    }
    List<String> names = new ArrayList<>();
    for (Map.Entry<String, PyroClass.Method> method : instance.pyroClass.methods().entrySet()) {
      if (method.getValue().pub()) {
        names.add(method.getKey());
      }
    }
    return names;
  }
}
