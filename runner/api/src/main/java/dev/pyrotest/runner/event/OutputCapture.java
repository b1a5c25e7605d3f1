package dev.pyrotest.runner.event;

import dev.pyrotest.pyro.syntax.Utf8;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * What a test prints. Past {@link #LIMIT} bytes it keeps the start and the end, and counts the
 * rest. Safe for any thread.
 */
public class OutputCapture extends OutputStream {
  /** The most that is kept of one attempt of one test. */
  public static final int LIMIT = 1 << 20;

  /** The test's own output, and then that of each subtest that is under way. */
  private final List<Ends> levels = new ArrayList<>(List.of(new Ends()));

  @Override
  public void write(int b) {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public synchronized void write(byte[] bytes, int offset, int length) {
    levels.get(levels.size() - 1).add(bytes, offset, length);
  }

  /** Sets aside what is printed from now on, for {@link #leaveSubtest}. */
  public synchronized void enterSubtest() {
    levels.add(new Ends());
  }

  public synchronized String leaveSubtest() {
    return levels.size() > 1 ? levels.remove(levels.size() - 1).text() : "";
  }

  /**
   * What was printed since the last call, with that of subtests that never ended. Bytes that are
   * not UTF-8 appear as {@code \xNN}.
   */
  public synchronized String take() {
    StringBuilder text = new StringBuilder();
    for (Ends level : levels) {
      text.append(level.text());
    }
    levels.clear();
    levels.add(new Ends());
    return text.toString();
  }

  /** The first half of the limit, and a ring with the latest half. */
  private static final class Ends {
    private static final int HALF = LIMIT / 2;

    private byte[] head = new byte[0];
    private byte[] ring = head;
    private long size;

    void add(byte[] bytes, int offset, int length) {
      int end = offset + length;
      int next = offset;
      if (size < HALF) {
        int count = (int) Math.min(length, HALF - size);
        if (size + count > head.length) {
          head = Arrays.copyOf(head, (int) Math.min(HALF, 2 * (size + count)));
        }
        System.arraycopy(bytes, next, head, (int) size, count);
        size += count;
        next += count;
      }
      if (next < end && ring.length == 0) {
        ring = new byte[HALF];
      }
      while (next < end) {
        int at = (int) (size % HALF);
        int count = Math.min(end - next, HALF - at);
        System.arraycopy(bytes, next, ring, at, count);
        size += count;
        next += count;
      }
    }

    String text() {
      int kept = (int) Math.min(size, LIMIT);
      byte[] bytes = Arrays.copyOf(head, kept);
      int oldest = size > LIMIT ? (int) (size % HALF) : 0;
      for (int i = HALF; i < kept; i++) {
        bytes[i] = ring[(oldest + i) % HALF];
      }
      if (size == kept) {
        return decode(bytes, 0, kept);
      }
      String gap = "\n[... " + (size - kept) + " bytes of output left out ...]\n";
      return decode(bytes, 0, HALF) + gap + decode(bytes, HALF, kept);
    }

    private static String decode(byte[] bytes, int start, int end) {
      String raw = Utf8.decode(bytes, start, end);
      StringBuilder text = new StringBuilder(raw.length());
      for (int i = 0; i < raw.length(); ) {
        int rune = raw.codePointAt(i);
        if (rune >= 0xDC80 && rune <= 0xDCFF) {
          text.append("\\x").append(Integer.toHexString(rune & 0xFF).toUpperCase(Locale.ROOT));
        } else {
          text.appendCodePoint(rune);
        }
        i += Character.charCount(rune);
      }
      return text.toString();
    }
  }
}
