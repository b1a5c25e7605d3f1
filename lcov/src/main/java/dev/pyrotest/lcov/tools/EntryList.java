package dev.pyrotest.lcov.tools;

import java.util.AbstractList;
import java.util.RandomAccess;

/**
 * An unmodifiable list of lines or branches that makes an element only when asked for one. The
 * summary reads the arrays instead, which saves it millions of objects on a large tracefile.
 */
public abstract class EntryList<T> extends AbstractList<T> implements RandomAccess {
  /** The line of each element, in order. */
  final long[] lines;

  final long[] counts;

  /** Creates a list over arrays of one length, which nothing may change afterwards. */
  protected EntryList(long[] lines, long[] counts) {
    this.lines = lines;
    this.counts = counts;
  }

  @Override
  public int size() {
    return lines.length;
  }
}
