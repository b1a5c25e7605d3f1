package dev.pyrotest.pyro.runtime;

import dev.pyrotest.pyro.syntax.Utf8;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An immutable string of bytes. */
public final class Str extends Obj {
  /** The most bytes or items in one value; a JVM array holds no more. */
  public static final int MAX_LENGTH = Integer.MAX_VALUE - 16;

  public static final Str EMPTY = new Str(new byte[0]);
  private static final Str[] SINGLE_BYTES = new Str[256];

  static {
    for (int i = 0; i < SINGLE_BYTES.length; i++) {
      SINGLE_BYTES[i] = new Str(new byte[] {(byte) i});
    }
  }

  private final byte[] bytes;
  private long hash;

  private Str(byte[] bytes) {
    this.bytes = bytes;
    if (Thread.currentThread() instanceof PyroThread thread && thread.counting) {
      thread.strings++;
      thread.stringBytes += bytes.length;
    }
  }

  /** Takes over {@code bytes}, which nobody may change afterwards. */
  public static Str wrap(byte[] bytes) {
    return new Str(bytes);
  }

  public static Str copyOf(byte[] bytes, int from, int to) {
    if (to - from > 1) {
      return new Str(Arrays.copyOfRange(bytes, from, to));
    }
    return to == from ? EMPTY : ofByte(bytes[from]);
  }

  /** The inverse of {@link #toString}. */
  public static Str of(String text) {
    return new Str(Utf8.encode(text));
  }

  public static Str ofByte(byte value) {
    return SINGLE_BYTES[value & 0xFF];
  }

  /** The length as an array size; panics if no array can be that long. */
  public static int checkedLength(long length) {
    if (length < 0 || length > MAX_LENGTH) {
      throw new Panic("out of memory");
    }
    return (int) length;
  }

  /** The content itself. Callers must not change it. */
  public byte[] bytes() {
    return bytes;
  }

  public int length() {
    return bytes.length;
  }

  public Str concat(Str other) {
    if (bytes.length == 0 || other.bytes.length == 0) {
      return bytes.length == 0 ? other : this;
    }
    byte[] joined = Arrays.copyOf(bytes, checkedLength((long) bytes.length + other.bytes.length));
    System.arraycopy(other.bytes, 0, joined, bytes.length, other.bytes.length);
    return new Str(joined);
  }

  /** This string {@code count} times over; the count is not negative. */
  public Str repeat(long count) {
    if (count == 0 || bytes.length == 0) {
      return EMPTY;
    }
    byte[] all = Arrays.copyOf(bytes, checkedLength((long) checkedLength(count) * bytes.length));
    for (long filled = bytes.length; filled < all.length; filled *= 2) {
      System.arraycopy(all, 0, all, (int) filled, (int) Math.min(filled, all.length - filled));
    }
    return new Str(all);
  }

  /** The value of {@code $hash}: 64-bit djb2. */
  public long hash() {
    long result = hash;
    if (result == 0) {
      result = 5381;
      for (byte b : bytes) {
        result = result * 33 + (b & 0xFF);
      }
      hash = result;
    }
    return result;
  }

  @Override
  public Type type() {
    return Type.STR;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (this == other) {
      return true;
    }
    // Most unequal strings part at once, which spares setting up the full comparison.
    return other instanceof Str str
        && bytes.length == str.bytes.length
        && (bytes.length == 0
            || (bytes[0] == str.bytes[0]
                && (bytes.length == 1 || Arrays.equals(bytes, str.bytes))));
  }

  @Override
  public int hashCode() {
    return Long.hashCode(hash());
  }

  /** What the operating system sees of this string: the text before its first zero byte. */
  public String beforeZero() {
    String text = toString();
    int zero = text.indexOf('\0');
    return zero < 0 ? text : text.substring(0, zero);
  }

  /** The text, with bytes that are not UTF-8 kept as {@link Utf8} describes. */
  @Override
  public String toString() {
    return Utf8.decode(bytes, 0, bytes.length);
  }
}
