package dev.pyrotest.lcov.tools;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Splits bytes into lines at LF, CRLF or CR, without making an object for each. */
final class LineReader {
  /** The longest line that is read. A C++ function's name can take tens of kilobytes. */
  static final int MAX_LINE = 4 << 20;

  /** Holds the current line from {@link #start} to {@link #end}, less the blanks around it. */
  byte[] bytes = {};

  int start;
  int end;

  private @Nullable InputStream in;
  private int position;
  private int limit;
  private long number;
  private boolean afterCarriageReturn;

  /** Goes on to the first {@code length} of some bytes, and then to a stream if one is given. */
  void continueWith(byte[] buffer, int length, @Nullable InputStream rest) {
    bytes = buffer;
    position = 0;
    limit = length;
    in = rest;
  }

  /** Returns the number of the current line, counted from 1. */
  long number() {
    return number;
  }

  /** Returns whether the current line was cut off at {@link #MAX_LINE}. */
  boolean isTooLong() {
    return position == MAX_LINE && start == 0 && end == MAX_LINE;
  }

  /** Returns the end of what has been read into {@link #bytes}. */
  int limit() {
    return limit;
  }

  /** Returns where the next line starts, for a caller that reads it straight from the buffer. */
  int nextLineStart() {
    return afterCarriageReturn && position < limit && bytes[position] == '\n'
        ? position + 1
        : position;
  }

  /** Passes over some lines, of which the last ends in an LF just before {@code after}. */
  void skipLines(long count, int after) {
    position = after;
    afterCarriageReturn = false;
    number += count;
  }

  /** Moves to the next line, and returns false at the end of the input. */
  boolean next() throws IOException {
    number++;
    if (afterCarriageReturn && (position < limit || fill()) && bytes[position] == '\n') {
      position++;
    }
    afterCarriageReturn = false;
    int length = 0;
    do {
      byte[] buffer = bytes;
      for (int i = position + length; i < limit; i++) {
        byte b = buffer[i];
        if (b <= '\r' && (b == '\n' || b == '\r')) {
          afterCarriageReturn = b == '\r';
          select(i);
          position = i + 1;
          return true;
        }
      }
      length = limit - position;
      if (length == MAX_LINE) {
        start = 0;
        end = MAX_LINE;
        position = MAX_LINE;
        return true;
      }
    } while (fill());
    select(limit);
    position = limit;
    if (length == 0) {
      number--;
    }
    return length > 0;
  }

  private void select(int lineEnd) {
    start = position;
    end = lineEnd;
    // A byte order mark can start any line of tracefiles that were joined with cat.
    while (end - start >= 3
        && bytes[start] == (byte) 0xEF
        && bytes[start + 1] == (byte) 0xBB
        && bytes[start + 2] == (byte) 0xBF) {
      start += 3;
    }
    while (start < end && isBlank(bytes[start])) {
      start++;
    }
    while (end > start && isBlank(bytes[end - 1])) {
      end--;
    }
  }

  /** Takes in the end-of-file mark that {@code copy} appends on Windows. */
  static boolean isBlank(byte b) {
    return b == ' ' || b == '\t' || b == '\f' || b == 0x1A;
  }

  private boolean fill() throws IOException {
    if (in == null) {
      return false;
    }
    if (position > 0) {
      System.arraycopy(bytes, position, bytes, 0, limit - position);
      limit -= position;
      position = 0;
    }
    if (limit == bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * limit);
    }
    int read = in.read(bytes, limit, bytes.length - limit);
    limit += Math.max(read, 0);
    return read >= 0;
  }
}
