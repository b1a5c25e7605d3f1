package dev.pyrotest.lcov.tools;

import dev.pyrotest.lcov.FileCoverage;
import dev.pyrotest.lcov.FileCoverage.Branch;

/**
 * The fast path for the two records that make up most of any tracefile: DA and BRDA with plain
 * numbers. It reads each byte once, and calls as little as it can, since a run is over before the
 * JVM would inline much. At anything unusual it stops, and leaves that line to {@link LcovParser},
 * which alone defines the format.
 */
final class PlainRecords {
  /** No number of this many digits overflows. */
  private static final int MAX_DIGITS = 18;

  /** More than the longest record that is read here, so that no read passes the buffer's limit. */
  private static final int LOOKAHEAD = 96;

  private PlainRecords() {}

  /** Adds the plain records that come next in the reader's buffer to {@code file}. */
  static void read(LineReader lines, FileCoverage file) {
    byte[] bytes = lines.bytes;
    int last = lines.limit() - LOOKAHEAD;
    int start = lines.nextLineStart();
    int read = 0;
    for (; start < last; read++) {
      int at = start;
      boolean isBranch = bytes[at] == 'B' && bytes[at + 1] == 'R';
      at += isBranch ? 2 : 0;
      if (bytes[at] != 'D' || bytes[at + 1] != 'A' || bytes[at + 2] != ':') {
        break;
      }
      at += 3;
      int next = bytes[at];
      long line = 0;
      for (int end = at + MAX_DIGITS; next >= '0' && next <= '9' && at < end; next = bytes[++at]) {
        line = line * 10 + (next - '0');
      }
      if (next != ',' || line == 0) {
        break;
      }
      int block = 0;
      int arm = 0;
      if (isBranch) {
        int from = ++at;
        for (; (next = bytes[at]) >= '0' && next <= '9' && at < from + 9; at++) {
          block = block * 10 + (next - '0');
        }
        if (next != ',' || at == from) {
          break;
        }
        for (from = ++at; (next = bytes[at]) >= '0' && next <= '9' && at < from + 9; at++) {
          arm = arm * 10 + (next - '0');
        }
        if (next != ',' || at == from) {
          break;
        }
      }
      int from = ++at;
      long count = 0;
      for (; (next = bytes[at]) >= '0' && next <= '9' && at < from + MAX_DIGITS; at++) {
        count = count * 10 + (next - '0');
      }
      if (isBranch && at == from && next == '-') {
        count = Branch.NOT_EVALUATED;
        next = bytes[++at];
      }
      if (at == from || (next == '\r' ? bytes[++at] : next) != '\n') {
        break;
      }
      if (isBranch) {
        file.addBranch(line, block, arm, count);
      } else {
        file.addLine(line, count);
      }
      start = at + 1;
    }
    if (read > 0) {
      lines.skipLines(read, start);
    }
  }
}
