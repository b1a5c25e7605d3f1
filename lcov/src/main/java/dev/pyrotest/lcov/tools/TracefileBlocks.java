package dev.pyrotest.lcov.tools;

import dev.pyrotest.lcov.Coverage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * Reads a large tracefile on every processor. It is cut into blocks of whole sections, and each is
 * parsed on its own. The results are added up in order. A block that has anything to report is
 * parsed again in its place, so that messages and their line numbers are those of a plain reading.
 */
final class TracefileBlocks {
  private static final int BLOCK_BYTES = 1 << 19;
  private static final byte[] SECTION_END = "\nend_of_record".getBytes(StandardCharsets.US_ASCII);

  private static final class Block implements Callable<Block> {
    final byte[] bytes;
    final int length;
    @Nullable LcovParser parsed;

    Block(byte[] bytes, int length) {
      this.bytes = bytes;
      this.length = length;
    }

    @Override
    public Block call() {
      parsed = new LcovParser("", new Coverage());
      try {
        parsed.records(bytes, length, null);
      } catch (IOException reportedInItsPlace) {
        parsed = null;
      }
      return this;
    }

    /** Returns the buffer, to use again. */
    byte[] addTo(LcovParser parser) throws IOException {
      if (parsed == null || !parser.absorb(parsed)) {
        parser.records(bytes, length, null);
      }
      return bytes;
    }
  }

  private TracefileBlocks() {}

  static void read(InputStream in, LcovParser parser) throws IOException {
    OrderedWork<Block> work = new OrderedWork<>();
    byte[] bytes = new byte[BLOCK_BYTES];
    int length = in.readNBytes(bytes, 0, bytes.length);
    for (int end; length == bytes.length && (end = afterLastSection(bytes)) > 0; ) {
      byte[] full = bytes;
      bytes = work.isFull() ? work.take().addTo(parser) : new byte[BLOCK_BYTES];
      work.add(new Block(full, end));
      length -= end;
      System.arraycopy(full, end, bytes, 0, length);
      length += in.readNBytes(bytes, length, bytes.length - length);
    }
    while (!work.isEmpty()) {
      work.take().addTo(parser);
    }
    parser.records(bytes, length, in);
  }

  /** Returns where the line after the last {@code end_of_record} starts, or 0. */
  private static int afterLastSection(byte[] bytes) {
    for (int after = bytes.length; after > SECTION_END.length + 1; after--) {
      int end = after - (bytes[after - 2] == '\r' ? 2 : 1);
      if (bytes[after - 1] == '\n'
          && Arrays.equals(
              bytes, end - SECTION_END.length, end, SECTION_END, 0, SECTION_END.length)) {
        return after;
      }
    }
    return 0;
  }
}
