package dev.pyrotest.pyro.internal.builtin;

import dev.pyrotest.pyro.runtime.Vm;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** Searches in byte arrays, and reads UTF-8 from them. */
final class Bytes {
  /** Stands for a rune where the bytes are not UTF-8. */
  static final int INVALID = -1;

  private Bytes() {}

  /** Whether {@code target} stands at {@code at} in the first {@code size} bytes of a text. */
  static boolean matches(byte[] text, int size, long at, byte[] target) {
    return at >= 0
        && at <= size - target.length
        && (target.length == 0
            || (text[(int) at] == target[0] && restMatches(text, (int) at, target)));
  }

  /** Apart, since most comparisons end at the first byte and need not set this one up. */
  private static boolean restMatches(byte[] text, int at, byte[] target) {
    return target.length == 1
        || Arrays.equals(text, at, at + target.length, target, 0, target.length);
  }

  /** Where {@code target} first stands from {@code from} on, or -1. */
  static int indexOf(Vm vm, byte[] text, int size, int from, byte[] target) {
    if (target.length == 0) {
      return from;
    }
    byte first = target[0];
    int last = size - target.length;
    for (int at = from; at <= last; at++) {
      if (text[at] == first) {
        if (target.length == 1 || matches(text, size, at, target)) {
          return at;
        }
        vm.poll();
      }
    }
    return -1;
  }

  /** The rune that starts at {@code at}, or {@link #INVALID}. */
  static int runeAt(byte[] text, int at) {
    int lead = text[at];
    if (lead >= 0) {
      return lead;
    }
    int length = Integer.numberOfLeadingZeros(~lead << 24);
    if (length < 2 || length > 4 || length > text.length - at) {
      return INVALID;
    }
    int rune = lead & (0x7F >> length);
    for (int i = 1; i < length; i++) {
      if (!isContinuation(text[at + i])) {
        return INVALID;
      }
      rune = (rune << 6) | (text[at + i] & 0x3F);
    }
    boolean surrogate = rune >= Character.MIN_SURROGATE && rune <= Character.MAX_SURROGATE;
    return surrogate || rune > Character.MAX_CODE_POINT || width(rune) != length ? INVALID : rune;
  }

  /** The rune that ends just before {@code end}, which is not zero, or {@link #INVALID}. */
  static int runeBefore(byte[] text, int end) {
    int start = end - 1;
    while (start > 0 && end - start < 4 && isContinuation(text[start])) {
      start--;
    }
    int rune = runeAt(text, start);
    return rune != INVALID && start + width(rune) == end ? rune : INVALID;
  }

  /** The number of bytes that encode a rune. */
  static int width(int rune) {
    return rune < 0x80 ? 1 : rune < 0x800 ? 2 : rune < 0x10000 ? 3 : 4;
  }

  /** Whether the text is UTF-8, and all its runes pass the test. */
  static boolean allRunes(byte[] text, IntPredicate test) {
    int at = 0;
    while (at < text.length) {
      int rune = runeAt(text, at);
      if (rune == INVALID || !test.test(rune)) {
        return false;
      }
      at += width(rune);
    }
    return true;
  }

  static boolean isUtf8(byte[] text) {
    return allRunes(text, rune -> true);
  }

  private static boolean isContinuation(byte b) {
    return (b & 0xC0) == 0x80;
  }
}
