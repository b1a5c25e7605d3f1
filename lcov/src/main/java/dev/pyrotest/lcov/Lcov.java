package dev.pyrotest.lcov;

import dev.pyrotest.lcov.tools.LcovParser;
import dev.pyrotest.lcov.tools.LcovWriter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;

/** Reads any producer's LCOV tracefiles, and writes ones that any tool can read. */
public final class Lcov {
  private Lcov() {}

  /**
   * Reads a tracefile, as {@link #read(InputStream, String, Coverage, Consumer)} does.
   *
   * @throws LcovFormatException if the file is damaged or is not LCOV
   */
  public static Coverage read(Path file, Consumer<String> warnings) throws IOException {
    Coverage coverage = new Coverage();
    try (InputStream in = Files.newInputStream(file)) {
      read(in, file.toString(), coverage, warnings);
    }
    return coverage;
  }

  /**
   * Adds a tracefile's counts to {@code into}. The bytes may be gzipped, and the text may be UTF-8,
   * UTF-16 or Windows-1252. Sections with one path are merged, and totals such as {@code LF} are
   * ignored. Memory use follows the distinct lines, not the length of the stream.
   *
   * @param in read to its end, and left open
   * @param name what messages call the stream
   * @param into holds part of the stream's counts if this method throws
   * @param warnings told, once for each kind, of whatever was repaired or dropped: a section that
   *     was never closed, a negative count, a record on line 0, a source with no lines, no data
   * @throws LcovFormatException if the stream is damaged or is not LCOV
   */
  public static void read(InputStream in, String name, Coverage into, Consumer<String> warnings)
      throws IOException {
    LcovParser.parse(in, name, into, warnings);
  }

  /**
   * Writes one section for each file, in order of path, with lines that end in {@code \n}.
   *
   * <p>For the sake of older readers, functions lose their end lines, arms named in words get
   * numbers, and a comma in a function's name becomes U+FE50, which {@code read} turns back. A
   * control character in a path or name becomes a visible symbol. A function of a {@code .pyro}
   * file is put on the first line at or after its start that has a count, as genhtml 2 demands.
   */
  public static void write(Coverage coverage, Appendable out) throws IOException {
    LcovWriter.write(coverage, Map.of(), out);
  }
}
