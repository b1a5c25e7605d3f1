package dev.pyrotest.pyro.runtime;

import java.util.Arrays;

/** A growable buffer of bytes. Indexes are the caller's to check. */
public final class Buf extends Obj {
  private static final byte[] NO_BYTES = {};

  /** The storage, of which the first {@link #size} bytes are in use. */
  public byte[] bytes;

  public int size;

  public Buf() {
    this(NO_BYTES);
  }

  /** Takes over {@code content}. */
  public Buf(byte[] content) {
    bytes = content;
    size = content.length;
  }

  public void add(byte value) {
    reserve(size + 1L);
    bytes[size++] = value;
  }

  public void add(byte[] source) {
    add(source, 0, source.length);
  }

  public void add(byte[] source, int from, int to) {
    int length = to - from;
    reserve((long) size + length);
    System.arraycopy(source, from, bytes, size, length);
    size += length;
  }

  /** Adds one byte for each character. */
  public void addAscii(String text) {
    reserve((long) size + text.length());
    for (int i = 0; i < text.length(); i++) {
      bytes[size++] = (byte) text.charAt(i);
    }
  }

  /** Cuts the content short, or extends it with {@code fill}. */
  public void resize(long newSize, byte fill) {
    reserve(newSize);
    if (newSize > size) {
      Arrays.fill(bytes, size, (int) newSize, fill);
    }
    size = (int) newSize;
  }

  /** Makes room for {@code capacity} bytes in all. */
  public void reserve(long capacity) {
    if (capacity > bytes.length) {
      grow(Str.checkedLength(capacity));
    }
  }

  private void grow(int capacity) {
    long doubled = Math.min(Str.MAX_LENGTH, Math.max(32, 2L * bytes.length));
    bytes = Arrays.copyOf(bytes, Math.max(capacity, (int) doubled));
  }

  public void clear() {
    bytes = NO_BYTES;
    size = 0;
  }

  public byte[] toArray() {
    return Arrays.copyOf(bytes, size);
  }

  /** A copy of the content. */
  public Str toStr() {
    return Str.copyOf(bytes, 0, size);
  }

  @Override
  public Type type() {
    return Type.BUF;
  }
}
