package dev.pyrotest.runner.internal.testing;

import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.Utf8;
import dev.pyrotest.pyro.system.NativePaths;
import dev.pyrotest.support.IoErrors;
import dev.pyrotest.support.ReportFile;
import dev.pyrotest.support.TextDecoding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.StringJoiner;

/**
 * The snapshots of one test file, as plain text in {@code __snapshots__/FILE.snap}. Each has a
 * heading and a body. A body's line is {@code | text} for a line of a string, {@code " text"} if
 * that line has characters which git or an editor might change, and {@code = text} for any other
 * value.
 */
public final class SnapshotFile {
  public static final String FOLDER = "__snapshots__";
  public static final String SUFFIX = ".snap";
  private static final String HEADER = "# pyrotest snapshots, version ";
  private static final String VERSION = "1";
  private static final String HEADING = "## ";

  /** A stored snapshot, and the line of its heading. */
  public record Entry(String body, int line) {}

  /** The file cannot be read as snapshots, and so must not be overwritten either. */
  public static final class Unreadable extends Exception {
    private static final long serialVersionUID = 1;
    public final int line;

    Unreadable(int line, String message) {
      super(message);
      this.line = line;
    }
  }

  private SnapshotFile() {}

  public static Path of(Path testFile) {
    return NativePaths.resolve(
        testFile.resolveSibling(FOLDER), NativePaths.text(testFile.getFileName()) + SUFFIX);
  }

  /** The same for the name that reports show. */
  public static String nameOf(String testFile) {
    int slash = testFile.lastIndexOf('/') + 1;
    return testFile.substring(0, slash) + FOLDER + "/" + testFile.substring(slash) + SUFFIX;
  }

  /** The heading of a test's snapshot. {@code number} counts the test's uses of {@code name}. */
  static String heading(String test, String name, int number) {
    String label = name.isEmpty() ? "" : " " + quoted(name);
    return quoted(test) + label + (number == 1 && !name.isEmpty() ? "" : " " + number);
  }

  /** Whether a heading is that of this test, or of one of its subtests. */
  public static boolean belongsTo(String heading, String test) {
    return heading.startsWith(quoted(test)) || heading.startsWith('"' + escaped(test) + "/");
  }

  static String body(String text, boolean isString) {
    StringJoiner body = new StringJoiner("\n");
    for (String line : text.split("\n", -1)) {
      if (!isString) {
        body.add("= " + line);
      } else if (isPlain(line)) {
        body.add(line.isEmpty() ? "|" : "| " + line);
      } else {
        body.add("\" " + escaped(line) + '"');
      }
    }
    return body.toString();
  }

  private static boolean isPlain(String line) {
    return line.codePoints().noneMatch(c -> c != '\t' && isInvisible(c))
        && line.equals(line.stripTrailing());
  }

  private static boolean isInvisible(int c) {
    int type = Character.getType(c);
    return type == Character.CONTROL
        || type == Character.SURROGATE
        || c == 0xFEFF
        || c == 0x2028
        || c == 0x2029;
  }

  private static String quoted(String text) {
    return '"' + escaped(text) + '"';
  }

  private static String escaped(String text) {
    StringBuilder out = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      int known = "\\\"\n\r\t".indexOf(c);
      if (known >= 0) {
        out.append('\\').append("\\\"nrt".charAt(known));
      } else if (isInvisible(c)) {
        for (byte b : Utf8.encode(Character.toString(c))) {
          HexFormat.of().toHexDigits(out.append("\\x"), b);
        }
      } else {
        out.appendCodePoint(c);
      }
    }
    return out.toString();
  }

  /** The snapshots by heading; none if there is no file. Line ends and a BOM make no difference. */
  public static Map<String, Entry> read(Path file) throws Unreadable {
    Map<String, Entry> entries = new LinkedHashMap<>();
    if (!Files.exists(file)) {
      return entries;
    }
    String[] lines;
    try {
      byte[] bytes = Source.ofFile("", file, Files.readAllBytes(file)).bytes();
      lines = TextDecoding.decode(bytes, 0, bytes.length).split("\n", -1);
    } catch (IOException e) {
      throw new Unreadable(0, IoErrors.cause(e));
    }
    if (!lines[0].strip().equals(HEADER + VERSION)) {
      throw new Unreadable(
          1,
          lines[0].startsWith(HEADER)
              ? "another version of pyrotest wrote it"
              : "it does not start with '" + HEADER + VERSION + "'");
    }
    for (int i = 1; i < lines.length; ) {
      int start = i;
      String first = lines[i++].stripTrailing();
      if (first.isEmpty()) {
        continue;
      } else if (!first.startsWith(HEADING)) {
        throw new Unreadable(i, "this line belongs to no snapshot; mend it, or delete the file");
      }
      StringJoiner body = new StringJoiner("\n");
      while (i < lines.length && isBodyLine(lines[i].stripTrailing())) {
        body.add(lines[i++].stripTrailing());
      }
      if (entries.put(first.substring(HEADING.length()), new Entry(body.toString(), start + 1))
          != null) {
        throw new Unreadable(start + 1, "this snapshot is there twice; delete one");
      }
    }
    return entries;
  }

  private static boolean isBodyLine(String line) {
    return line.equals("|")
        || line.startsWith("| ")
        || line.startsWith("\" ")
        || line.startsWith("= ");
  }

  /**
   * Replaces the file with these bodies, by heading. Without any, the file and its empty folder go.
   */
  public static void write(Path file, SortedMap<String, String> bodies) throws IOException {
    if (bodies.isEmpty()) {
      Files.deleteIfExists(file);
      Objects.requireNonNull(file.getParent()).toFile().delete();
      return;
    }
    StringBuilder text = new StringBuilder(HEADER + VERSION + "\n");
    bodies.forEach((heading, body) -> text.append("\n" + HEADING + heading + "\n" + body + "\n"));
    ReportFile.at(file).write(out -> out.append(text));
  }
}
