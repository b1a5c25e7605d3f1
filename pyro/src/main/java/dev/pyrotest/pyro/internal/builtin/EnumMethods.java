package dev.pyrotest.pyro.internal.builtin;

import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.EnumMember;
import dev.pyrotest.pyro.runtime.EnumType;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Type;
import org.jspecify.annotations.Nullable;

/** The methods of enums and of their members. */
final class EnumMethods {
  static final String TYPE_NAMES = "members name";
  static final String MEMBER_NAMES = "value type name full_name type_name";

  private EnumMethods() {}

  static @Nullable Builtin findForType(String name) {
    return switch (name) {
      case "name" -> Builtin.of0(name, (vm, self) -> Str.of(((EnumType) self).name()));
      case "members", "$iter" ->
          Builtin.of0(name, (vm, self) -> Iterators.over(((EnumType) self).members().values()));
      default -> null;
    };
  }

  static @Nullable Builtin findForMember(String name) {
    return switch (name) {
      case "value" -> Builtin.of0(name, (vm, self) -> ((EnumMember) self).value());
      case "type" -> Builtin.of0(name, (vm, self) -> ((EnumMember) self).owner());
      case "name" -> Builtin.of0(name, (vm, self) -> Str.of(((EnumMember) self).name()));
      case "type_name" -> Builtin.of0(name, (vm, self) -> Str.of(Type.nameOf(self)));
      case "full_name" -> Builtin.of0(name, (vm, self) -> Str.of(((EnumMember) self).fullName()));
      default -> null;
    };
  }
}
