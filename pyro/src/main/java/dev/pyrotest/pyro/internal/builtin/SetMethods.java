package dev.pyrotest.pyro.internal.builtin;

import dev.pyrotest.pyro.runtime.Args;
import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.Comparisons;
import dev.pyrotest.pyro.runtime.Err;
import dev.pyrotest.pyro.runtime.Iter;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.PyroSet;
import dev.pyrotest.pyro.runtime.Table;
import dev.pyrotest.pyro.runtime.Vm;
import org.jspecify.annotations.Nullable;

/** The methods and operators of sets, and {@code $set}. */
final class SetMethods {
  static final String NAMES =
      """
      is_empty count remove contains add union intersection difference symmetric_difference
      is_subset_of is_proper_subset_of is_superset_of is_proper_superset_of clear is_equal_to values
      iter""";

  /** Something that a set does with another. */
  private interface Operation {
    Object apply(Vm vm, PyroSet left, PyroSet right);
  }

  private SetMethods() {}

  static @Nullable Builtin find(String name) {
    return switch (name) {
      case "add" -> Builtin.of1(name, (vm, self, item) -> add(vm, (PyroSet) self, item));
      case "values", "iter", "$iter" ->
          Builtin.of0(name, (vm, self) -> Iterators.overKeys((Table) self));
      case "union", "$op_binary_bar" -> binary(name, "union", SetMethods::union);
      case "intersection", "$op_binary_amp" ->
          binary(name, "intersection", (vm, a, b) -> select(vm, a, b, true, new PyroSet()));
      case "difference", "$op_binary_minus" ->
          binary(name, "difference", (vm, a, b) -> select(vm, a, b, false, new PyroSet()));
      case "symmetric_difference", "$op_binary_caret" ->
          binary(
              name,
              "symmetric_difference",
              (vm, a, b) -> select(vm, b, a, false, select(vm, a, b, false, new PyroSet())));
      case "is_subset_of", "$op_binary_less_equals" ->
          binary(name, "is_subset_of", SetMethods::isSubset);
      case "is_superset_of", "$op_binary_greater_equals" ->
          binary(name, "is_superset_of", (vm, a, b) -> isSubset(vm, b, a));
      case "is_proper_subset_of", "$op_binary_less" ->
          binary(
              name, "is_proper_subset_of", (vm, a, b) -> a.size() < b.size() && isSubset(vm, a, b));
      case "is_proper_superset_of", "$op_binary_greater" ->
          binary(
              name,
              "is_proper_superset_of",
              (vm, a, b) -> a.size() > b.size() && isSubset(vm, b, a));
      case "is_equal_to" -> binary(name, name, Comparisons::equal);
      default -> MapMethods.findShared(name);
    };
  }

  /** Panics name the public {@code method}, also when it is reached through an operator. */
  private static Builtin binary(String name, String method, Operation operation) {
    return Builtin.of1(
        name,
        (vm, self, other) -> {
          if (other instanceof PyroSet right) {
            return operation.apply(vm, (PyroSet) self, right);
          }
          throw Args.panic(method, "invalid argument, expected a set");
        });
  }

  static PyroSet create(Vm vm, Object[] args) {
    Args.count("$set", args, 0, 1);
    if (args.length == 0) {
      return new PyroSet();
    }
    Iter items =
        Iterators.ofArgument(
            vm,
            args[0],
            "$set(): invalid argument [arg], argument is not iterable",
            "$set(): invalid argument [arg], :$iter() returns an object with no :$next() method");
    return collect(vm, items);
  }

  static PyroSet collect(Vm vm, Iter items) {
    PyroSet set = new PyroSet();
    for (Object item = items.next(vm); !(item instanceof Err); item = items.next(vm)) {
      vm.poll();
      set.add(vm, item);
    }
    return set;
  }

  private static Object add(Vm vm, PyroSet set, Object item) {
    set.add(vm, item);
    return Nil.NIL;
  }

  private static PyroSet union(Vm vm, PyroSet left, PyroSet right) {
    PyroSet none = new PyroSet();
    return select(vm, right, none, false, select(vm, left, none, false, new PyroSet()));
  }

  /** Adds to {@code result} those items of {@code source} that {@code other} has, or lacks. */
  private static PyroSet select(
      Vm vm, PyroSet source, PyroSet other, boolean shared, PyroSet result) {
    result.addSelected(vm, source, other, shared);
    return result;
  }

  private static boolean isSubset(Vm vm, PyroSet part, PyroSet whole) {
    boolean subset = part.size() <= whole.size();
    for (int position = 0; subset && position < part.end(); position++) {
      vm.poll();
      Object item = part.keyAt(position);
      subset = item == null || whole.contains(vm, item);
    }
    return subset;
  }
}
