package dev.pyrotest.pyro.internal.builtin;

import dev.pyrotest.pyro.runtime.Args;
import dev.pyrotest.pyro.runtime.Arithmetic;
import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.Calls;
import dev.pyrotest.pyro.runtime.Comparisons;
import dev.pyrotest.pyro.runtime.Err;
import dev.pyrotest.pyro.runtime.Iter;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.Obj;
import dev.pyrotest.pyro.runtime.RangeIter;
import dev.pyrotest.pyro.runtime.Tup;
import dev.pyrotest.pyro.runtime.Vec;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.syntax.BinaryOperator;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The methods of iterators, and {@code $range}. */
final class IterMethods {
  static final String NAMES =
      """
      map filter to_vec to_set enumerate skip_first skip_last join count next sum product reduce""";

  private IterMethods() {}

  static @Nullable Builtin find(String name) {
    return switch (name) {
      case "$iter" -> Builtin.of0(name, (vm, self) -> self);
      case "next", "$next" -> Builtin.of0(name, (vm, self) -> ((Iter) self).next(vm));
      case "map" -> Builtin.of1(name, (vm, self, a) -> map((Iter) self, callback(a, name)));
      case "filter" -> Builtin.of1(name, (vm, self, a) -> filter((Iter) self, callback(a, name)));
      case "enumerate" -> Builtin.variadic(name, (vm, self, args) -> enumerate((Iter) self, args));
      case "skip_first" ->
          Builtin.of1(name, (vm, self, n) -> skipFirst(vm, (Iter) self, skipCount(n, name)));
      case "skip_last" ->
          Builtin.of1(name, (vm, self, n) -> skipLast(vm, (Iter) self, skipCount(n, name)));
      case "to_vec" ->
          Builtin.of0(name, (vm, self) -> VecMethods.addAll(vm, new Vec(), (Iter) self));
      case "to_set" -> Builtin.of0(name, (vm, self) -> SetMethods.collect(vm, (Iter) self));
      case "join" ->
          Builtin.variadic(
              name, (vm, self, args) -> Joining.join(vm, (Iter) self, Joining.separator(args)));
      case "count" -> Builtin.of0(name, (vm, self) -> skip(vm, (Iter) self, Long.MAX_VALUE));
      case "sum" -> Builtin.of0(name, (vm, self) -> combine(vm, (Iter) self, BinaryOperator.ADD));
      case "product" ->
          Builtin.of0(name, (vm, self) -> combine(vm, (Iter) self, BinaryOperator.MULTIPLY));
      case "reduce" ->
          Builtin.of2(
              name, (vm, self, callback, initial) -> reduce(vm, (Iter) self, callback, initial));
      default -> null;
    };
  }

  static RangeIter range(Object[] args) {
    Args.count("$range", args, 1, 3);
    long start = args.length == 1 ? 0 : Args.integer(args[0], "$range", "start");
    long stop = Args.integer(args.length == 1 ? args[0] : args[1], "$range", "stop");
    return new RangeIter(
        start, stop, args.length == 3 ? Args.integer(args[2], "$range", "step") : 1);
  }

  /** Any heap value passes here, and fails only when it is first called. */
  private static Object callback(Object value, String method) {
    if (value instanceof Obj) {
      return value;
    }
    throw Args.invalid(method, "callback", "expected a callable");
  }

  private static Iter map(Iter source, Object callback) {
    return new Iter() {
      @Override
      public Object next(Vm vm) {
        Object item = source.next(vm);
        return item instanceof Err ? item : Calls.call1(vm, callback, item);
      }
    };
  }

  private static Iter filter(Iter source, Object callback) {
    return new Iter() {
      @Override
      public Object next(Vm vm) {
        while (true) {
          Object item = source.next(vm);
          if (item instanceof Err || Comparisons.isTruthy(Calls.call1(vm, callback, item))) {
            return item;
          }
          vm.poll();
        }
      }
    };
  }

  private static Iter enumerate(Iter source, Object[] args) {
    Args.count("enumerate", args, 0, 1);
    long first = args.length == 0 ? 0 : Args.integer(args[0], "enumerate", "start_index");
    return new Iter() {
      private long index = first;

      @Override
      public Object next(Vm vm) {
        Object item = source.next(vm);
        return item instanceof Err ? item : new Tup(index++, item);
      }
    };
  }

  private static long skipCount(Object value, String method) {
    return Args.natural(Args.integer(value, method, "n"), method, "n");
  }

  /** Drops up to {@code limit} items, and says how many there were. */
  private static long skip(Vm vm, Iter items, long limit) {
    long count = 0;
    while (count < limit && !(items.next(vm) instanceof Err)) {
      vm.poll();
      count++;
    }
    return count;
  }

  private static Iter skipFirst(Vm vm, Iter items, long count) {
    long skipped = skip(vm, items, count);
    if (skipped < count) {
      throw Args.panic("skip_first", exhausted("first", count, skipped) + " items");
    }
    return items;
  }

  private static Iter skipLast(Vm vm, Iter items, long count) {
    if (count == 0) {
      return items;
    }
    Vec all = VecMethods.addAll(vm, new Vec(), items);
    if (all.size < count) {
      throw Args.panic("skip_last", exhausted("last", count, all.size));
    }
    return Iterators.over(Arrays.copyOf(all.items, all.size - (int) count));
  }

  /** The reference cuts the count to 32 bits here. */
  private static String exhausted(String end, long count, long found) {
    return "failed to skip "
        + end
        + " "
        + (int) count
        + " items, iterator exhausted after "
        + found;
  }

  /** Null if there are no items. */
  private static Object combine(Vm vm, Iter items, BinaryOperator operator) {
    Object result = items.next(vm);
    if (result instanceof Err) {
      return Nil.NIL;
    }
    for (Object item = items.next(vm); !(item instanceof Err); item = items.next(vm)) {
      vm.poll();
      result = Arithmetic.apply(vm, operator, result, item);
    }
    return result;
  }

  private static Object reduce(Vm vm, Iter items, Object callback, Object initial) {
    Object result = initial;
    for (Object item = items.next(vm); !(item instanceof Err); item = items.next(vm)) {
      vm.poll();
      result = Calls.call2(vm, callback, result, item);
    }
    return result;
  }
}
