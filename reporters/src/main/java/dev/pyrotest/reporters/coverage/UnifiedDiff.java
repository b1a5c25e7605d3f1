package dev.pyrotest.reporters.coverage;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.pyrotest.support.TextDecoding;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads which lines a git diff without context adds or changes. */
final class UnifiedDiff {
  private static final Pattern HUNK = Pattern.compile("@@ -\\S+ \\+(\\d+)(?:,(\\d+))? @@");
  private static final String NEW_FILE = "+++ ";

  /** Only headers matter, so the rest of a longer line is not kept. */
  private static final int MAX_LINE = 1 << 15;

  private UnifiedDiff() {}

  /** Returns, for each path, the first and last line of each changed run. */
  static Map<String, NavigableMap<Long, Long>> changedLines(InputStream in) throws IOException {
    Map<String, NavigableMap<Long, Long>> files = new HashMap<>();
    NavigableMap<Long, Long> runs = new TreeMap<>();
    long addedLinesLeft = 0;
    for (String line = line(in); line != null; line = line(in)) {
      Matcher hunk = HUNK.matcher(line);
      if (addedLinesLeft > 0) {
        // An added line that starts with "++ " looks like a header, so the lines are counted off.
        addedLinesLeft -= line.startsWith("+") ? 1 : 0;
      } else if (line.startsWith(NEW_FILE)) {
        runs = files.computeIfAbsent(path(line), unused -> new TreeMap<>());
      } else if (hunk.lookingAt()) {
        long first = Long.parseLong(hunk.group(1));
        addedLinesLeft = hunk.group(2) == null ? 1 : Long.parseLong(hunk.group(2));
        if (addedLinesLeft > 0) {
          runs.put(first, first + addedLinesLeft - 1);
        }
      }
    }
    return files;
  }

  /** Returns a line with a char for each byte. Only LF ends one, as for git. */
  private static @Nullable String line(InputStream in) throws IOException {
    StringBuilder line = new StringBuilder();
    int b = in.read();
    if (b < 0) {
      return null;
    }
    for (; b >= 0 && b != '\n'; b = in.read()) {
      if (line.length() < MAX_LINE) {
        line.append((char) b);
      }
    }
    return line.toString();
  }

  /** Git follows a path that has spaces with a tab, and quotes an unusual one as C would. */
  private static String path(String header) {
    String path =
        header.substring(NEW_FILE.length(), header.length() - (header.endsWith("\t") ? 1 : 0));
    if (path.startsWith("\"")) {
      path =
          path.substring(1, path.length() - 1)
              .replace("\\\\", "\\134")
              .replace("\\a", "\\007")
              .replace("\\v", "\\013")
              .translateEscapes();
    }
    byte[] bytes = path.getBytes(ISO_8859_1);
    return TextDecoding.decode(bytes, 0, bytes.length);
  }
}
