package dev.pyrotest.runner.internal.exec;

import dev.pyrotest.pyro.internal.syntax.Utf8;
import java.io.OutputStream;
import java.util.Arrays;

/**
 * What a test prints. Past {@link #LIMIT} bytes it keeps the start and the end, and counts the
 * rest. Safe for any thread.
 */
public class OutputCapture extends OutputStream {
  /** The most that is kept of one attempt of one test. */
  public static final int LIMIT = 1 << 20;

  private static final int HALF = LIMIT / 2;

  private byte[] head = new byte[0];
  private byte[] tail = new byte[0];
  private long size;

  @Override
  public void write(int b) {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public synchronized void write(byte[] bytes, int offset, int length) {
    int end = offset + length;
    int next = offset;
    if (size < HALF) {
      int count = (int) Math.min(length, HALF - size);
      if (size + count > head.length) {
        head = Arrays.copyOf(head, (int) Math.min(HALF, Math.max(256, 2 * (size + count))));
      }
      System.arraycopy(bytes, next, head, (int) size, count);
      size += count;
      next += count;
    }
    if (next < end && tail.length == 0) {
      tail = new byte[HALF];
    }
    while (next < end) {
      int at = (int) (size % HALF);
      int count = Math.min(end - next, HALF - at);
      System.arraycopy(bytes, next, tail, at, count);
      size += count;
      next += count;
    }
  }

  /** What was printed since the last call. Bytes that are not UTF-8 appear as {@code \xNN}. */
  public synchronized String take() {
    if (size == 0) {
      return "";
    }
    int kept = (int) Math.min(size, LIMIT);
    byte[] bytes = Arrays.copyOf(head, kept);
    int oldest = size > LIMIT ? (int) (size % HALF) : 0;
    for (int i = HALF; i < kept; i++) {
      bytes[i] = tail[(oldest + i) % HALF];
    }
    long omitted = size - kept;
    size = 0;
    if (omitted == 0) {
      return Utf8.decode(bytes, 0, kept);
    }
    return Utf8.decode(bytes, 0, HALF)
        + "\n[... "
        + omitted
        + " bytes of output left out ...]\n"
        + Utf8.decode(bytes, HALF, kept);
  }
}
