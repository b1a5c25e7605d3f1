package dev.pyrotest.pyro.internal.builtin;

import dev.pyrotest.pyro.runtime.Args;
import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.Callable;
import dev.pyrotest.pyro.runtime.Closure;
import dev.pyrotest.pyro.runtime.EnumMember;
import dev.pyrotest.pyro.runtime.EnumType;
import dev.pyrotest.pyro.runtime.Instance;
import dev.pyrotest.pyro.runtime.Members;
import dev.pyrotest.pyro.runtime.Obj;
import dev.pyrotest.pyro.runtime.PyroClass;
import dev.pyrotest.pyro.runtime.Type;
import dev.pyrotest.pyro.runtime.Vm;
import org.jspecify.annotations.Nullable;

/** The superglobals whose names start with {@code $is_}. */
final class TypeTests {
  private TypeTests() {}

  static @Nullable Builtin find(String name) {
    Type type = testedType(name);
    if (type != null) {
      return ofType(name, type);
    }
    return switch (name) {
      case "$is_obj" -> Builtin.of1(name, (vm, self, a) -> a instanceof Obj);
      case "$is_pyro_func" -> Builtin.of1(name, (vm, self, a) -> a instanceof Closure);
      case "$is_native_func" -> Builtin.of1(name, (vm, self, a) -> a instanceof Builtin);
      case "$is_nan" ->
          Builtin.of1(name, (vm, self, a) -> a instanceof Double number && number.isNaN());
      case "$is_inf" ->
          Builtin.of1(name, (vm, self, a) -> a instanceof Double number && number.isInfinite());
      case "$is_callable" -> Builtin.of1(name, (vm, self, a) -> isCallable(vm, a));
      case "$is_iterable" ->
          Builtin.of1(name, (vm, self, a) -> Members.findMethod(vm, a, "$iter") != null);
      case "$is_iterator" ->
          Builtin.of1(name, (vm, self, a) -> Members.findMethod(vm, a, "$next") != null);
      case "$is_instance_of", "$is_instance_of_class" ->
          Builtin.of2(name, (vm, self, a, b) -> isInstanceOf(a, b));
      case "$is_enum_member_of_type" -> Builtin.of2(name, (vm, self, a, b) -> isMemberOf(a, b));
      default -> null;
    };
  }

  static Builtin ofType(String name, Type type) {
    return Builtin.of1(name, (vm, self, value) -> Type.of(value) == type);
  }

  private static @Nullable Type testedType(String name) {
    return switch (name) {
      case "$is_null" -> Type.NULL;
      case "$is_bool" -> Type.BOOL;
      case "$is_i64" -> Type.I64;
      case "$is_f64" -> Type.F64;
      case "$is_rune" -> Type.RUNE;
      case "$is_str" -> Type.STR;
      case "$is_buf" -> Type.BUF;
      case "$is_tup" -> Type.TUP;
      case "$is_vec" -> Type.VEC;
      case "$is_stack" -> Type.STACK;
      case "$is_map" -> Type.MAP;
      case "$is_set" -> Type.SET;
      case "$is_queue" -> Type.QUEUE;
      case "$is_iter" -> Type.ITER;
      case "$is_err" -> Type.ERR;
      case "$is_module" -> Type.MODULE;
      case "$is_class" -> Type.CLASS;
      case "$is_instance" -> Type.INSTANCE;
      case "$is_func" -> Type.FUNC;
      case "$is_method" -> Type.METHOD;
      case "$is_enum_type" -> Type.ENUM;
      case "$is_enum_member" -> Type.ENUM_MEMBER;
      default -> null;
    };
  }

  private static boolean isCallable(Vm vm, Object value) {
    return value instanceof Callable
        || value instanceof PyroClass
        || (value instanceof Instance && Members.findMethod(vm, value, "$call") != null);
  }

  private static boolean isInstanceOf(Object value, Object type) {
    if (!(type instanceof PyroClass wanted)) {
      throw Args.panic(
          "$is_instance_of_class",
          "invalid argument [class]: expected a class object, found " + Type.nameOf(type));
    }
    PyroClass candidate = value instanceof Instance instance ? instance.pyroClass : null;
    while (candidate != null && candidate != wanted) {
      candidate = candidate.superclass();
    }
    return candidate != null;
  }

  private static boolean isMemberOf(Object value, Object type) {
    if (!(type instanceof EnumType wanted)) {
      throw Args.panic(
          "$is_enum_member_of_type",
          "invalid argument [type]: expected an enum type, found " + Type.nameOf(type));
    }
    return value instanceof EnumMember member && member.owner() == wanted;
  }
}
