package dev.pyrotest.pyro.internal.builtin;

import dev.pyrotest.pyro.runtime.Args;
import dev.pyrotest.pyro.runtime.Calls;
import dev.pyrotest.pyro.runtime.Comparisons;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Vec;
import dev.pyrotest.pyro.runtime.Vm;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A stable merge sort, by {@code <} or by a program's callback. It asks the questions that the
 * reference asks, in the same order, so even an order that contradicts itself gives the same
 * result, where the JDK's sort would throw.
 */
final class Sorter {
  /** The longest run that is sorted by insertion. */
  private static final int SHORT_RUN = 11;

  /** The shortest vector for which {@link SortKeys} is worth setting up. */
  private static final int LONG_RUN = 256;

  private final Vm vm;
  private final @Nullable Object callback;

  private Sorter(Vm vm, @Nullable Object callback) {
    this.vm = vm;
    this.callback = callback;
  }

  /** Takes the arguments of a method that has an optional callback. */
  static Sorter of(Vm vm, String method, Object[] args) {
    Args.count(method, args, 0, 1);
    return new Sorter(vm, args.length == 0 ? null : args[0]);
  }

  boolean isSorted(Vec vec) {
    for (int i = 1; i < vec.size; i++) {
      vm.poll();
      if (less(vec.items[i], vec.items[i - 1])) {
        return false;
      }
    }
    return true;
  }

  /** Works on a copy, so that a comparison that panics or changes the vector loses no item. */
  Vec sort(Vec vec) {
    int version = vec.version;
    Object[] sorted = vec.toArray();
    SortKeys keys = callback == null && sorted.length >= LONG_RUN ? SortKeys.of(sorted) : null;
    if (keys == null) {
      sortInto(sorted, sorted.clone(), 0, sorted.length);
    } else {
      keys.sort(vec.items, sorted);
      if (sorted[0] instanceof Str) {
        sortTies(keys, sorted);
      }
    }
    if (vec.version != version || vec.size != sorted.length) {
      throw new Panic("vector was modified while sorting");
    }
    System.arraycopy(sorted, 0, vec.items, 0, sorted.length);
    return vec;
  }

  private void sortTies(SortKeys keys, Object[] sorted) {
    Object[] scratch = sorted.clone();
    int from = 0;
    while (from < sorted.length) {
      int to = keys.endOfRun(from);
      sortInto(sorted, scratch, from, to);
      from = to;
    }
  }

  /** Sorts a range, which both arrays hold at first. They swap roles at each level. */
  private void sortInto(Object[] target, Object[] scratch, int from, int to) {
    if (to - from <= SHORT_RUN) {
      sortByInsertion(target, from, to);
      return;
    }
    int middle = from + (to - from + 1) / 2;
    sortInto(scratch, target, from, middle);
    sortInto(scratch, target, middle, to);
    vm.poll();
    merge(scratch, target, from, middle, to);
  }

  private void merge(Object[] source, Object[] target, int from, int middle, int to) {
    int left = from;
    int right = middle;
    int at = from;
    while (left < middle && right < to) {
      target[at++] = less(source[right], source[left]) ? source[right++] : source[left++];
    }
    System.arraycopy(source, left < middle ? left : right, target, at, to - at);
  }

  private void sortByInsertion(Object[] items, int from, int to) {
    for (int next = from + 1; next < to; next++) {
      Object item = items[next];
      int at = next;
      for (; at > from && less(item, items[at - 1]); at--) {
        items[at] = items[at - 1];
      }
      items[at] = item;
    }
  }

  private boolean less(Object a, Object b) {
    if (callback == null) {
      return (a instanceof Str left && b instanceof Str right)
          ? Arrays.compare(left.bytes(), right.bytes()) < 0
          : Comparisons.less(vm, a, b);
    } else if (Calls.call2(vm, callback, a, b) instanceof Boolean answer) {
      return answer;
    }
    throw new Panic("comparison function must return a boolean");
  }
}
