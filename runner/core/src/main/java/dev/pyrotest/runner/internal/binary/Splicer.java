package dev.pyrotest.runner.internal.binary;

import dev.pyrotest.pyro.syntax.Utf8;
import java.io.ByteArrayOutputStream;

/** Copies a source from start to end with text put in, and keeps every token on its line. */
final class Splicer {
  private final byte[] bytes;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private int copied;

  Splicer(byte[] bytes) {
    this.bytes = bytes;
  }

  /**
   * Puts text of one line before the byte at {@code offset}, and after what was put there before.
   */
  void insert(int offset, String text) {
    if (!text.isEmpty()) {
      out.write(bytes, copied, offset - copied);
      copied = offset;
      out.writeBytes(Utf8.encode(text));
    }
  }

  /** Puts text in place of a range, of which only the line breaks stay. */
  void replace(int start, int end, String text) {
    insert(start, text + " ");
    for (; copied < end; copied++) {
      if (bytes[copied] == '\n') {
        out.write('\n');
      }
    }
  }

  byte[] finish() {
    out.write(bytes, copied, bytes.length - copied);
    return out.toByteArray();
  }
}
