package dev.pyrotest.pyro.internal.builtin;

import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.Comparisons;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.PyroStack;
import dev.pyrotest.pyro.runtime.Sequence;
import dev.pyrotest.pyro.runtime.Vm;
import org.jspecify.annotations.Nullable;

/** The methods of stacks, and those that vectors share with them. */
final class SequenceMethods {
  static final String STACK_NAMES = "count is_empty push pop peek clear contains values iter";

  private SequenceMethods() {}

  static @Nullable Builtin findForStack(String name) {
    return switch (name) {
      case "push" -> Builtin.of1(name, (vm, self, item) -> push((PyroStack) self, item));
      case "pop" ->
          Builtin.of0(
              name,
              (vm, self) -> {
                PyroStack stack = (PyroStack) self;
                stack.version++;
                return stack.size == 0 ? vm.emptyErr : stack.remove(stack.size - 1);
              });
      case "peek" ->
          Builtin.of0(
              name,
              (vm, self) -> {
                PyroStack stack = (PyroStack) self;
                return stack.size == 0 ? vm.emptyErr : stack.items[stack.size - 1];
              });
      case "values", "iter", "$iter" ->
          Builtin.of0(name, (vm, self) -> Iterators.over((PyroStack) self));
      default -> findShared(name);
    };
  }

  static @Nullable Builtin findShared(String name) {
    return switch (name) {
      case "count" -> Builtin.of0(name, (vm, self) -> (long) ((Sequence) self).size);
      case "is_empty" -> Builtin.of0(name, (vm, self) -> ((Sequence) self).size == 0);
      case "clear" -> Builtin.of0(name, (vm, self) -> clear((Sequence) self));
      case "contains", "$contains" ->
          Builtin.of1(name, (vm, self, item) -> indexOf(vm, (Sequence) self, item) >= 0);
      default -> null;
    };
  }

  private static Object push(PyroStack stack, Object item) {
    stack.add(item);
    return Nil.NIL;
  }

  private static Object clear(Sequence sequence) {
    sequence.clear();
    return Nil.NIL;
  }

  /** The first index of an item, or -1. */
  static int indexOf(Vm vm, Sequence sequence, Object target) {
    for (int i = 0; i < sequence.size; i++) {
      vm.poll();
      if (Comparisons.equal(vm, sequence.items[i], target)) {
        return i;
      }
    }
    return -1;
  }
}
