package dev.pyrotest.pyro.internal.builtin;

import dev.pyrotest.pyro.runtime.Args;
import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.Calls;
import dev.pyrotest.pyro.runtime.Comparisons;
import dev.pyrotest.pyro.runtime.Err;
import dev.pyrotest.pyro.runtime.Iter;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Tup;
import dev.pyrotest.pyro.runtime.Vec;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.runtime.Xoshiro;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The methods of vectors, and {@code $vec}. */
final class VecMethods {
  static final String NAMES =
      """
      count capacity append append_values get set reverse sort mergesort quicksort shuffle contains
      index_of map filter copy remove_last remove_first remove_at insert_at first last is_empty
      slice is_sorted join values remove_random random clear iter""";

  private VecMethods() {}

  static @Nullable Builtin find(String name) {
    return switch (name) {
      case "capacity" -> Builtin.of0(name, (vm, self) -> (long) ((Vec) self).items.length);
      case "get" -> Builtin.of1(name, (vm, self, index) -> get((Vec) self, index));
      case "first" -> Builtin.of0(name, (vm, self) -> filled(self, name).items[0]);
      case "last" ->
          Builtin.of0(name, (vm, self) -> filled(self, name).items[((Vec) self).size - 1]);
      case "random" ->
          Builtin.of0(name, (vm, self) -> filled(self, name).items[randomIndex(vm, (Vec) self)]);
      case "index_of" -> Builtin.of1(name, (vm, self, item) -> indexOf(vm, (Vec) self, item));
      case "values", "iter", "$iter" -> Builtin.of0(name, (vm, self) -> Iterators.over((Vec) self));
      case "copy" -> Builtin.of0(name, (vm, self) -> new Vec(((Vec) self).toArray()));
      case "slice" -> Builtin.variadic(name, (vm, self, args) -> slice((Vec) self, args));
      case "map" -> Builtin.of1(name, (vm, self, callback) -> map(vm, (Vec) self, callback));
      case "filter" -> Builtin.of1(name, (vm, self, callback) -> filter(vm, (Vec) self, callback));
      case "join" ->
          Builtin.variadic(
              name, (vm, self, args) -> Joining.join(vm, (Vec) self, Joining.separator(args)));
      case "is_sorted" ->
          Builtin.variadic(
              name, (vm, self, args) -> Sorter.of(vm, name, args).isSorted((Vec) self));
      default -> findChange(name);
    };
  }

  private static @Nullable Builtin findChange(String name) {
    return switch (name) {
      case "append" -> Builtin.variadic(name, (vm, self, args) -> append((Vec) self, args));
      case "append_values" ->
          Builtin.of1(name, (vm, self, items) -> appendValues(vm, changing(self), items));
      case "set" -> Builtin.of2(name, (vm, self, index, value) -> set((Vec) self, index, value));
      case "insert_at" ->
          Builtin.of2(name, (vm, self, index, value) -> insertAt(changing(self), index, value));
      case "remove_at" -> Builtin.of1(name, (vm, self, index) -> removeAt(changing(self), index));
      case "remove_first" -> Builtin.of0(name, (vm, self) -> removeEnd(changing(self), true));
      case "remove_last" -> Builtin.of0(name, (vm, self) -> removeEnd(changing(self), false));
      // Alone among the changes, this one lets an iteration go on.
      case "remove_random" ->
          Builtin.of0(name, (vm, self) -> filled(self, name).remove(randomIndex(vm, (Vec) self)));
      case "reverse" -> Builtin.of0(name, (vm, self) -> reverse(changing(self)));
      case "shuffle" -> Builtin.of0(name, (vm, self) -> shuffle(vm, changing(self)));
      // The reference's quicksort leaves equal items in a random order, so any sort will do.
      case "sort", "mergesort", "quicksort" ->
          Builtin.variadic(
              name, (vm, self, args) -> Sorter.of(vm, name, args).sort(changing(self)));
      default -> SequenceMethods.findShared(name);
    };
  }

  static Vec create(Vm vm, Object[] args) {
    Args.count("$vec", args, 0, 2);
    if (args.length == 2) {
      Object[] items = new Object[Str.checkedLength(Args.natural(args[0], "$vec", "size"))];
      Arrays.fill(items, args[1]);
      return new Vec(items);
    } else if (args.length == 0) {
      return new Vec();
    }
    Iter items =
        Iterators.ofArgument(
            vm,
            args[0],
            "$vec(): invalid argument [arg], expected an iterable object",
            "$vec(): invalid argument [arg], $iter() method does not return an iterator");
    return addAll(vm, new Vec(), items);
  }

  static Vec addAll(Vm vm, Vec vec, Iter items) {
    for (Object item = items.next(vm); !(item instanceof Err); item = items.next(vm)) {
      vm.poll();
      vec.add(item);
    }
    return vec;
  }

  /** Ends the vector's iterations, even if the change then fails. */
  private static Vec changing(Object self) {
    Vec vec = (Vec) self;
    vec.version++;
    return vec;
  }

  private static Vec filled(Object self, String method) {
    Vec vec = (Vec) self;
    if (vec.size == 0) {
      throw Args.panic(method, "vector is empty");
    }
    return vec;
  }

  private static Object get(Vec vec, Object index) {
    return vec.items[Args.index(index, vec.size, "get")];
  }

  private static Object set(Vec vec, Object index, Object value) {
    vec.items[Args.index(index, vec.size, "set")] = value;
    vec.version++;
    return value;
  }

  private static Object append(Vec vec, Object[] args) {
    if (args.length == 1) {
      vec.add(args[0]);
    } else {
      vec.addAll(args, args.length);
    }
    return Nil.NIL;
  }

  private static Object appendValues(Vm vm, Vec vec, Object iterable) {
    if (iterable instanceof Vec other) {
      vec.addAll(other.items, other.size);
    } else if (iterable instanceof Tup tup) {
      vec.addAll(tup.items(), tup.items().length);
    } else {
      Iter items =
          Iterators.ofArgument(
              vm,
              iterable,
              "append_values(): argument must be iterable",
              "append_values(): invalid argument, $iter() method does not return an iterator");
      addAll(vm, vec, items);
    }
    return Nil.NIL;
  }

  private static Object insertAt(Vec vec, Object argument, Object value) {
    long index = Args.integer(argument, "insert_at_index", "index");
    if (index < 0 || index > vec.size) {
      throw Args.invalid("insert_at_index", "index", "out of range");
    }
    vec.insert((int) index, value);
    return Nil.NIL;
  }

  private static Object removeAt(Vec vec, Object argument) {
    long index = Args.integer(argument, "remove_at_index", "index");
    if (index < 0) {
      throw Args.invalid("remove_at_index", "index", "out of range");
    } else if (index >= vec.size) {
      throw new Panic("index is out of range");
    }
    return vec.remove((int) index);
  }

  private static Object removeEnd(Vec vec, boolean first) {
    if (vec.size == 0) {
      throw new Panic(
          first
              ? "cannot remove first item from empty vector"
              : "cannot remove last item from empty vector");
    }
    return vec.remove(first ? 0 : vec.size - 1);
  }

  private static int randomIndex(Vm vm, Vec vec) {
    return (int) vm.random().nextBelow(vec.size);
  }

  private static Object indexOf(Vm vm, Vec vec, Object item) {
    long index = SequenceMethods.indexOf(vm, vec, item);
    return index < 0 ? vm.emptyErr : index;
  }

  private static Vec slice(Vec vec, Object[] args) {
    Slice slice = Slice.ofItems(args, vec.size);
    return new Vec(Arrays.copyOfRange(vec.items, slice.from(), slice.to()));
  }

  // A callback may change the vector, so these two loops read its size afresh.

  private static Vec map(Vm vm, Vec vec, Object callback) {
    Vec mapped = new Vec();
    mapped.reserve(vec.size);
    for (int i = 0; i < vec.size; i++) {
      vm.poll();
      mapped.add(Calls.call1(vm, callback, vec.items[i]));
    }
    return mapped;
  }

  private static Vec filter(Vm vm, Vec vec, Object callback) {
    Vec kept = new Vec();
    for (int i = 0; i < vec.size; i++) {
      vm.poll();
      Object item = vec.items[i];
      if (Comparisons.isTruthy(Calls.call1(vm, callback, item))) {
        kept.add(i < vec.size ? vec.items[i] : item);
      }
    }
    return kept;
  }

  private static Vec reverse(Vec vec) {
    for (int i = 0; i < vec.size / 2; i++) {
      swap(vec.items, i, vec.size - 1 - i);
    }
    return vec;
  }

  private static Vec shuffle(Vm vm, Vec vec) {
    Xoshiro random = vm.random();
    for (int remaining = vec.size; remaining > 1; remaining--) {
      swap(vec.items, remaining - 1, (int) random.nextBelow(remaining));
    }
    return vec;
  }

  private static void swap(Object[] items, int i, int j) {
    Object item = items[i];
    items[i] = items[j];
    items[j] = item;
  }
}
