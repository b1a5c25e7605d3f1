package dev.pyrotest.pyro.internal.builtin;

import dev.pyrotest.pyro.runtime.Args;
import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.Comparisons;
import dev.pyrotest.pyro.runtime.Tup;
import dev.pyrotest.pyro.runtime.Vm;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The methods of tuples. */
final class TupMethods {
  static final String NAMES = "count slice get values contains iter";

  private TupMethods() {}

  static @Nullable Builtin find(String name) {
    return switch (name) {
      case "count" -> Builtin.of0(name, (vm, self) -> (long) items(self).length);
      case "get" ->
          Builtin.of1(
              name, (vm, self, index) -> items(self)[Args.index(index, items(self).length, "get")]);
      case "slice" -> Builtin.variadic(name, (vm, self, args) -> slice(items(self), args));
      case "values", "iter", "$iter" ->
          Builtin.of0(name, (vm, self) -> Iterators.over(items(self)));
      case "contains", "$contains" ->
          Builtin.of1(name, (vm, self, item) -> contains(vm, items(self), item));
      default -> null;
    };
  }

  private static Object[] items(Object self) {
    return ((Tup) self).items();
  }

  private static Tup slice(Object[] items, Object[] args) {
    Slice slice = Slice.ofItems(args, items.length);
    return new Tup(Arrays.copyOfRange(items, slice.from(), slice.to()));
  }

  private static boolean contains(Vm vm, Object[] items, Object target) {
    for (Object item : items) {
      vm.poll();
      if (Comparisons.equal(vm, item, target)) {
        return true;
      }
    }
    return false;
  }
}
