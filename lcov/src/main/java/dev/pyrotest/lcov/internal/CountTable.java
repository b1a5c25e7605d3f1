package dev.pyrotest.lcov.internal;

import dev.pyrotest.lcov.Tally;
import java.util.Arrays;

/**
 * A sorted map from keys to counts in two arrays, at 16 bytes an entry.
 *
 * <p>Keys nearly always arrive in order, or are there already. The rest wait in an unsorted tail
 * that is folded in when the arrays fill up, so no order of arrival takes quadratic time.
 */
public final class CountTable {
  private static final long[] EMPTY = {};

  private long[] keys = EMPTY;
  private long[] counts = EMPTY;
  private int size;

  /** The entries before this index are sorted, and none of their keys occurs again. */
  private int sorted;

  /** Adds two counts, saturating. A negative count means "no count", and adds nothing. */
  public static long sum(long a, long b) {
    if (a < 0 || b < 0) {
      return Math.max(a, b);
    }
    long sum = a + b;
    return sum < 0 ? Long.MAX_VALUE : sum;
  }

  /** Adds to a key's count, by the rules of {@link #sum}. */
  public void add(long key, long count) {
    if (size == keys.length) {
      sort();
    }
    boolean beyondSorted = sorted == 0 || key > keys[sorted - 1];
    if (!beyondSorted) {
      int index = Arrays.binarySearch(keys, 0, sorted, key);
      if (index >= 0) {
        counts[index] = sum(counts[index], count);
        return;
      }
    }
    if (size == keys.length) {
      resize(roomFor(size));
    }
    keys[size] = key;
    counts[size] = count;
    if (beyondSorted && sorted == size) {
      sorted++;
    }
    size++;
  }

  /** Adds every entry of another table. */
  public void addAll(CountTable other) {
    int entries = other.size();
    for (int i = 0; i < entries; i++) {
      add(other.keys[i], other.counts[i]);
    }
  }

  /** Returns the number of keys. Indexes below it are in key order until the next addition. */
  public int size() {
    sort();
    return size;
  }

  /** Returns the key at an index below {@link #size()}. */
  public long key(int index) {
    return keys[index];
  }

  /** Returns the count at an index below {@link #size()}. */
  public long count(int index) {
    return counts[index];
  }

  /** Returns how many keys there are, and how many have a count above zero. */
  public Tally tally() {
    int found = size();
    int hit = 0;
    for (int i = 0; i < found; i++) {
      if (counts[i] > 0) {
        hit++;
      }
    }
    return new Tally(hit, found);
  }

  private void sort() {
    if (sorted == size) {
      return;
    }
    long[] oldKeys = keys;
    long[] oldCounts = counts;
    long[] ordered = Arrays.copyOf(oldKeys, size);
    Arrays.sort(ordered);
    int distinct = 1;
    for (int i = 1; i < size; i++) {
      if (ordered[i] != ordered[distinct - 1]) {
        ordered[distinct++] = ordered[i];
      }
    }
    keys = Arrays.copyOf(ordered, roomFor(distinct));
    counts = new long[keys.length];
    Arrays.fill(counts, -1);
    for (int i = 0; i < size; i++) {
      int index = Arrays.binarySearch(keys, 0, distinct, oldKeys[i]);
      counts[index] = sum(counts[index], oldCounts[i]);
    }
    size = distinct;
    sorted = distinct;
  }

  private void resize(int capacity) {
    keys = Arrays.copyOf(keys, capacity);
    counts = Arrays.copyOf(counts, capacity);
  }

  /** Grows by a third only: a tracefile can hold millions of entries in thousands of tables. */
  private static int roomFor(int entries) {
    return entries + entries / 3 + 8;
  }
}
