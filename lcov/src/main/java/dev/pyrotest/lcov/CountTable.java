package dev.pyrotest.lcov;

import java.util.Arrays;

/**
 * A sorted map from positive keys to counts of -1 and up, at about four bytes an entry: each is the
 * step from the key before it and the count, both seven bits to a byte. With plain arrays of longs,
 * garbage collection took a third of the time of summarising a 50 MB tracefile.
 *
 * <p>A key beyond all others is appended. Any other waits in a batch that is merged in when it is
 * as large as the table, so no order of arrival takes quadratic time.
 */
final class CountTable {
  /** A snapshot of a table: two arrays of one length, in key order. */
  static final class Entries {
    final long[] keys;
    final long[] counts;

    private Entries(int size) {
      keys = new long[size];
      counts = new long[size];
    }
  }

  private static final byte[] NO_BYTES = {};
  private static final long[] NO_LONGS = {};
  private static final int MAX_ENTRY_BYTES = 20;
  private static final int FIRST_BYTES = 64;
  private static final int MIN_BATCH = 64;

  private byte[] bytes = NO_BYTES;
  private int length;

  private long lastKey;
  private int size;
  private int hit;

  /** Keys and counts in turn. */
  private long[] batch = NO_LONGS;

  private int batchSize;

  /** Adds two counts, saturating. A negative count means "no count", and adds nothing. */
  static long sum(long a, long b) {
    if (a < 0 || b < 0) {
      return Math.max(a, b);
    }
    long sum = a + b;
    return sum < 0 ? Long.MAX_VALUE : sum;
  }

  /** Adds to a key's count, by the rules of {@link #sum}. */
  void add(long key, long count) {
    if (key <= lastKey) {
      defer(key, count);
      return;
    }
    if (bytes.length - length < MAX_ENTRY_BYTES) {
      bytes = Arrays.copyOf(bytes, 2 * length + FIRST_BYTES);
    }
    // Low bits come first, and a set top bit means that more bytes follow.
    byte[] to = bytes;
    int at = length;
    long value = key - lastKey;
    for (; (value >>> 7) != 0; value >>>= 7) {
      to[at++] = (byte) (value | 0x80);
    }
    to[at++] = (byte) value;
    for (value = count + 1; (value >>> 7) != 0; value >>>= 7) {
      to[at++] = (byte) (value | 0x80);
    }
    to[at] = (byte) value;
    length = at + 1;
    lastKey = key;
    size++;
    hit += count > 0 ? 1 : 0;
  }

  /** Adds every entry of another table. */
  void addAll(CountTable other) {
    other.mergeBatch();
    if (size == 0) {
      bytes = Arrays.copyOf(other.bytes, other.length);
      length = other.length;
      lastKey = other.lastKey;
      size = other.size;
      hit = other.hit;
      return;
    }
    Entries entries = other.entries();
    for (int i = 0; i < entries.keys.length; i++) {
      add(entries.keys[i], entries.counts[i]);
    }
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** Returns how many keys there are, and how many have a count above zero. */
  Tally tally() {
    mergeBatch();
    return new Tally(hit, size);
  }

  /** Returns the keys and their counts. */
  Entries entries() {
    mergeBatch();
    return decode();
  }

  private Entries decode() {
    Entries entries = new Entries(size);
    long[] keys = entries.keys;
    long[] counts = entries.counts;
    byte[] from = bytes;
    long key = 0;
    for (int i = 0, at = 0; i < keys.length; i++) {
      long value = from[at] & 0x7F;
      for (int shift = 7; from[at++] < 0; shift += 7) {
        value |= (from[at] & 0x7FL) << shift;
      }
      key += value;
      keys[i] = key;
      value = from[at] & 0x7F;
      for (int shift = 7; from[at++] < 0; shift += 7) {
        value |= (from[at] & 0x7FL) << shift;
      }
      counts[i] = value - 1;
    }
    return entries;
  }

  private void defer(long key, long count) {
    if (2 * batchSize == batch.length) {
      batch = Arrays.copyOf(batch, Math.max(MIN_BATCH, 2 * batch.length));
    }
    batch[2 * batchSize] = key;
    batch[2 * batchSize + 1] = count;
    if (++batchSize >= Math.max(MIN_BATCH, size)) {
      mergeBatch();
    }
  }

  private void mergeBatch() {
    if (batchSize == 0) {
      return;
    }
    Entries old = decode();
    Entries added = takeBatch();
    length = 0;
    lastKey = 0;
    size = 0;
    hit = 0;
    int next = 0;
    // Every key of the batch was at most the table's last, so this loop uses the batch up.
    for (int i = 0; i < old.keys.length; ) {
      long key = next < added.keys.length ? Math.min(old.keys[i], added.keys[next]) : old.keys[i];
      long count = old.keys[i] == key ? old.counts[i++] : -1;
      while (next < added.keys.length && added.keys[next] == key) {
        count = sum(count, added.counts[next++]);
      }
      add(key, count);
    }
  }

  /** Empties the batch, and returns it in key order. A key may be there more than once. */
  private Entries takeBatch() {
    Entries sorted = new Entries(batchSize);
    boolean inOrder = true;
    for (int i = 0; i < batchSize; i++) {
      sorted.keys[i] = batch[2 * i];
      sorted.counts[i] = batch[2 * i + 1];
      inOrder &= i == 0 || sorted.keys[i - 1] <= sorted.keys[i];
    }
    if (!inOrder) {
      Arrays.sort(sorted.keys);
      Arrays.fill(sorted.counts, -1);
      for (int i = 0; i < batchSize; i++) {
        int index = Arrays.binarySearch(sorted.keys, batch[2 * i]);
        sorted.counts[index] = sum(sorted.counts[index], batch[2 * i + 1]);
      }
    }
    batch = NO_LONGS;
    batchSize = 0;
    return sorted;
  }
}
