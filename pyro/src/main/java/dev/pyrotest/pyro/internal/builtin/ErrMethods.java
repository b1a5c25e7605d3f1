package dev.pyrotest.pyro.internal.builtin;

import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.Err;
import org.jspecify.annotations.Nullable;

/** The methods of errors. Indexing one reaches its details. */
final class ErrMethods {
  static final String NAMES = "message details";

  private ErrMethods() {}

  static @Nullable Builtin find(String name) {
    return switch (name) {
      case "message" -> Builtin.of0(name, (vm, self) -> ((Err) self).message());
      case "details" -> Builtin.of0(name, (vm, self) -> ((Err) self).details());
      case "$get" ->
          Builtin.of1(name, (vm, self, key) -> MapMethods.get(vm, ((Err) self).details(), key));
      case "$set" ->
          Builtin.of2(
              name,
              (vm, self, key, value) -> MapMethods.set(vm, ((Err) self).details(), key, value));
      default -> null;
    };
  }
}
