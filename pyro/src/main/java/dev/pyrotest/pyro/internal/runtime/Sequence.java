package dev.pyrotest.pyro.internal.runtime;

import java.util.Arrays;

/**
 * The growable array behind vectors and stacks. Indexes are the caller's to check. Every change
 * moves {@link #version}, by which an iterator notices it.
 */
public abstract class Sequence extends Obj {
  private static final Object[] NO_ITEMS = {};

  /** The storage, of which the first {@link #size} entries are in use. */
  public Object[] items;

  public int size;
  public int version;

  Sequence() {
    this(NO_ITEMS);
  }

  Sequence(Object[] items) {
    this.items = items;
    size = items.length;
  }

  public final void add(Object item) {
    if (size == items.length) {
      reserve(Math.max(8L, size * 2L));
    }
    items[size++] = item;
    version++;
  }

  /** Makes room for {@code capacity} items in all. */
  public final void reserve(long capacity) {
    if (capacity > items.length) {
      items = Arrays.copyOf(items, Str.checkedLength(capacity));
    }
  }

  public final Object[] toArray() {
    return Arrays.copyOf(items, size);
  }
}
