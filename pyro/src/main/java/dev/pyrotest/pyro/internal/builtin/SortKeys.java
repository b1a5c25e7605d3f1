package dev.pyrotest.pyro.internal.builtin;

import dev.pyrotest.pyro.runtime.Str;
import org.jspecify.annotations.Nullable;

/**
 * Orders a long run of integers, floats or strings without comparing them: each gets a 64-bit key
 * that rises with it, and a radix sort orders the keys. Equal keys keep their order.
 */
final class SortKeys {
  private static final int DIGIT_BITS = 11;
  private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;

  private long[] keys;

  /** Where the item of each key stood at first. */
  private int[] origins;

  private SortKeys(long[] keys) {
    this.keys = keys;
    origins = new int[keys.length];
    for (int i = 0; i < origins.length; i++) {
      origins[i] = i;
    }
  }

  /** Null unless the items, of which there are some, are all of one type that has keys. */
  static @Nullable SortKeys of(Object[] items) {
    Class<?> type = items[0].getClass();
    long[] keys = new long[items.length];
    for (int i = 0; i < items.length; i++) {
      Object item = items[i];
      if (item.getClass() != type) {
        return null;
      } else if (item instanceof Long number) {
        keys[i] = number;
      } else if (item instanceof Str str) {
        keys[i] = key(str.bytes());
      } else if (item instanceof Double number && !number.isNaN()) {
        keys[i] = key(number);
      } else {
        return null;
      }
    }
    return new SortKeys(keys);
  }

  /** Both zeros share a key. */
  private static long key(double value) {
    long bits = Double.doubleToRawLongBits(value);
    return bits < 0 ? -(bits & Long.MAX_VALUE) : bits;
  }

  /** The first eight bytes, which are signed. Strings that share a key may still differ. */
  private static long key(byte[] text) {
    long key = 0;
    for (int i = 0; i < Long.BYTES; i++) {
      key = (key << 8) | (i < text.length ? text[i] - Byte.MIN_VALUE : 0);
    }
    return key + Long.MIN_VALUE;
  }

  /** Puts the {@code items} that the keys were made of into {@code sorted}, in order. */
  void sort(Object[] items, Object[] sorted) {
    long varying = countFromSmallest();
    long[] spareKeys = new long[keys.length];
    int[] spareOrigins = new int[keys.length];
    while (varying != 0) {
      int shift = Long.numberOfTrailingZeros(varying);
      varying &= ~((long) DIGIT_MASK << shift);
      long[] oldKeys = keys;
      int[] oldOrigins = origins;
      distribute(shift, spareKeys, spareOrigins);
      spareKeys = oldKeys;
      spareOrigins = oldOrigins;
    }
    for (int i = 0; i < sorted.length; i++) {
      sorted[i] = items[origins[i]];
    }
  }

  /** After sorting, the end of the run of equal keys that starts at {@code from}. */
  int endOfRun(int from) {
    int end = from + 1;
    while (end < keys.length && keys[end] == keys[from]) {
      end++;
    }
    return end;
  }

  /** Makes the keys unsigned distances from the smallest, and returns the bits that any has. */
  private long countFromSmallest() {
    long smallest = Long.MAX_VALUE;
    for (long key : keys) {
      smallest = Math.min(smallest, key);
    }
    long bits = 0;
    for (int i = 0; i < keys.length; i++) {
      keys[i] -= smallest;
      bits |= keys[i];
    }
    return bits;
  }

  /** Moves to the given arrays, in the order of one digit. */
  private void distribute(int shift, long[] newKeys, int[] newOrigins) {
    int[] ends = new int[DIGIT_MASK + 1];
    for (long key : keys) {
      ends[(int) (key >>> shift) & DIGIT_MASK]++;
    }
    for (int digit = 1; digit < ends.length; digit++) {
      ends[digit] += ends[digit - 1];
    }
    for (int i = keys.length - 1; i >= 0; i--) {
      int at = --ends[(int) (keys[i] >>> shift) & DIGIT_MASK];
      newKeys[at] = keys[i];
      newOrigins[at] = origins[i];
    }
    keys = newKeys;
    origins = newOrigins;
  }
}
