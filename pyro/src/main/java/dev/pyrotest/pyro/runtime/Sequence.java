package dev.pyrotest.pyro.runtime;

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
      grow(size);
    }
    items[size++] = item;
    version++;
  }

  /** Adds the first {@code count} of {@code more}, which may be this sequence's own storage. */
  public final void addAll(Object[] more, int count) {
    if (count > items.length - size) {
      grow((long) size + count);
    }
    System.arraycopy(more, 0, items, size, count);
    size += count;
    version++;
  }

  public final void insert(int index, Object item) {
    add(item);
    System.arraycopy(items, index, items, index + 1, size - 1 - index);
    items[index] = item;
  }

  /** Takes an item out. Moving {@link #version} is left to the caller. */
  public final Object remove(int index) {
    Object item = items[index];
    if (index < --size) {
      System.arraycopy(items, index + 1, items, index, size - index);
    }
    items[size] = Nil.NIL;
    return item;
  }

  public final void clear() {
    items = NO_ITEMS;
    size = 0;
    version++;
  }

  /** Grows by the reference's steps, which {@code capacity()} shows. */
  private void grow(long from) {
    reserve(from < 8 ? 8 : from < 1024 ? from * 2 : from / 2 * 3);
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
