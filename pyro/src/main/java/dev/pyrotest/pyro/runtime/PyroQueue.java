package dev.pyrotest.pyro.runtime;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A queue. Items are numbered in the order of their arrival, so a position stays valid while others
 * come and go. To walk it, visit the positions from {@link #head} up to {@link #tail}.
 */
public final class PyroQueue extends Obj {
  /** A ring whose length is a power of two. */
  private @Nullable Object[] ring = new Object[8];

  private long head;
  private long tail;

  public int size() {
    return (int) (tail - head);
  }

  public long head() {
    return head;
  }

  public long tail() {
    return tail;
  }

  public Object itemAt(long position) {
    return Objects.requireNonNull(ring[(int) position & (ring.length - 1)]);
  }

  public void add(Object item) {
    if (size() == ring.length) {
      grow();
    }
    ring[(int) tail++ & (ring.length - 1)] = item;
  }

  private void grow() {
    Object[] larger = new Object[Str.checkedLength(2L * ring.length)];
    for (long position = head; position < tail; position++) {
      larger[(int) position & (larger.length - 1)] = itemAt(position);
    }
    ring = larger;
  }

  /** Takes the oldest item of a queue that is not empty. */
  public Object remove() {
    Object item = itemAt(head);
    ring[(int) head++ & (ring.length - 1)] = null;
    return item;
  }

  public void clear() {
    ring = new Object[8];
    head = tail;
  }

  @Override
  public Type type() {
    return Type.QUEUE;
  }
}
