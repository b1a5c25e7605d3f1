package dev.pyrotest.pyro.internal.builtin;

import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.Global;
import dev.pyrotest.pyro.runtime.PyroMap;
import dev.pyrotest.pyro.runtime.PyroModule;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Vm;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The methods of modules. */
final class ModuleMethods {
  static final String NAMES = "has_member member members all_members globals";

  private ModuleMethods() {}

  static @Nullable Builtin find(String name) {
    return switch (name) {
      case "has_member" -> Builtin.of1(name, (vm, self, a) -> member((PyroModule) self, a) != null);
      case "member" ->
          Builtin.of1(
              name,
              (vm, self, a) ->
                  Objects.requireNonNullElse(member((PyroModule) self, a), vm.emptyErr));
      case "members" ->
          Builtin.of0(
              name, (vm, self) -> Iterators.overKeys(members(vm, (PyroModule) self, false)));
      case "all_members" ->
          Builtin.of0(name, (vm, self) -> Iterators.overKeys(members(vm, (PyroModule) self, true)));
      case "globals" -> Builtin.of0(name, (vm, self) -> members(vm, (PyroModule) self, false));
      default -> null;
    };
  }

  private static @Nullable Object member(PyroModule module, Object name) {
    return name instanceof Str ? module.get(name.toString()) : null;
  }

  private static PyroMap members(Vm vm, PyroModule module, boolean privateToo) {
    PyroMap members = new PyroMap();
    for (Global member : module.members()) {
      if (privateToo || member.isPublic()) {
        members.put(vm, Str.of(member.name()), Objects.requireNonNull(member.value));
      }
    }
    return members;
  }
}
