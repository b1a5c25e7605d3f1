package dev.pyrotest.lcov.tools;

import dev.pyrotest.lcov.FileCoverage;
import dev.pyrotest.lcov.FileCoverage.Branch;

/**
 * The fast path for the two records that make up most of any tracefile: DA and BRDA with plain
 * numbers. It reads each byte once, which halves the time to read a large file. At anything unusual
 * it stops, and leaves that line to {@link LcovParser}, which alone defines the format.
 */
final class PlainRecords {
  /** No number of this many digits overflows. */
  private static final int MAX_DIGITS = 18;

  /** More than the longest record that is read here, so that no read passes the buffer's limit. */
  private static final int LOOKAHEAD = 96;

  private final LineReader lines;
  private byte[] bytes = {};
  private int at;

  PlainRecords(LineReader lines) {
    this.lines = lines;
  }

  /** Adds the plain records that come next in the reader's buffer to {@code file}. */
  void readInto(FileCoverage file) {
    bytes = lines.bytes;
    int last = lines.limit() - LOOKAHEAD;
    at = lines.nextLineStart();
    while (at < last && (bytes[at] == 'D' ? line(file) : branch(file))) {
      lines.skipLine(at);
    }
  }

  private boolean line(FileCoverage file) {
    if (bytes[at + 1] != 'A' || bytes[at + 2] != ':') {
      return false;
    }
    at += 3;
    long line = field();
    long count = line > 0 ? number() : -1;
    if (count < 0 || !endOfLine()) {
      return false;
    }
    file.addLine(line, count);
    return true;
  }

  private boolean branch(FileCoverage file) {
    if (bytes[at] != 'B'
        || bytes[at + 1] != 'R'
        || bytes[at + 2] != 'D'
        || bytes[at + 3] != 'A'
        || bytes[at + 4] != ':') {
      return false;
    }
    at += 5;
    long line = field();
    long block = line > 0 ? field() : -1;
    long arm = block >= 0 ? field() : -1;
    if (arm < 0 || block > Integer.MAX_VALUE || arm > Integer.MAX_VALUE) {
      return false;
    }
    long count = Branch.NOT_EVALUATED;
    if (bytes[at] == '-') {
      at++;
    } else if ((count = number()) < 0) {
      return false;
    }
    if (!endOfLine()) {
      return false;
    }
    file.addBranch(line, (int) block, (int) arm, count);
    return true;
  }

  /** Reads a number and its comma, or returns -1. */
  private long field() {
    long value = number();
    return bytes[at++] == ',' ? value : -1;
  }

  private long number() {
    int start = at;
    int i = start;
    long value = 0;
    for (int digit; (digit = bytes[i] - '0') >= 0 && digit <= 9 && i - start < MAX_DIGITS; i++) {
      value = value * 10 + digit;
    }
    at = i;
    return i == start ? -1 : value;
  }

  private boolean endOfLine() {
    if (bytes[at] == '\r') {
      at++;
    }
    return bytes[at++] == '\n';
  }
}
