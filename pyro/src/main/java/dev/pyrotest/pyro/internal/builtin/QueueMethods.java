package dev.pyrotest.pyro.internal.builtin;

import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.Comparisons;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.PyroQueue;
import dev.pyrotest.pyro.runtime.Vm;
import org.jspecify.annotations.Nullable;

/** The methods of queues. */
final class QueueMethods {
  static final String NAMES = "count enqueue dequeue peek is_empty clear values contains iter";

  private QueueMethods() {}

  static @Nullable Builtin find(String name) {
    return switch (name) {
      case "count" -> Builtin.of0(name, (vm, self) -> (long) ((PyroQueue) self).size());
      case "is_empty" -> Builtin.of0(name, (vm, self) -> ((PyroQueue) self).size() == 0);
      case "enqueue" -> Builtin.of1(name, (vm, self, item) -> enqueue((PyroQueue) self, item));
      case "dequeue" -> Builtin.of0(name, (vm, self) -> dequeue(vm, (PyroQueue) self));
      case "peek" -> Builtin.of0(name, (vm, self) -> peek(vm, (PyroQueue) self));
      case "clear" -> Builtin.of0(name, (vm, self) -> clear((PyroQueue) self));
      case "values", "iter", "$iter" ->
          Builtin.of0(name, (vm, self) -> Iterators.over((PyroQueue) self));
      case "contains", "$contains" ->
          Builtin.of1(name, (vm, self, item) -> contains(vm, (PyroQueue) self, item));
      default -> null;
    };
  }

  private static Object enqueue(PyroQueue queue, Object item) {
    queue.add(item);
    return Nil.NIL;
  }

  private static Object dequeue(Vm vm, PyroQueue queue) {
    return queue.size() == 0 ? vm.emptyErr : queue.remove();
  }

  private static Object peek(Vm vm, PyroQueue queue) {
    return queue.size() == 0 ? vm.emptyErr : queue.itemAt(queue.head());
  }

  private static Object clear(PyroQueue queue) {
    queue.clear();
    return Nil.NIL;
  }

  /** A comparison may change the queue, so this reads its bounds afresh. */
  private static boolean contains(Vm vm, PyroQueue queue, Object target) {
    for (long at = queue.head(); at < queue.tail(); at = Math.max(at + 1, queue.head())) {
      vm.poll();
      if (Comparisons.equal(vm, queue.itemAt(at), target)) {
        return true;
      }
    }
    return false;
  }
}
