package dev.pyrotest.coverage.internal.git;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.pyrotest.support.TextDecoding;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads which lines a git diff changes. */
final class UnifiedDiff {
  private static final Pattern HUNK =
      Pattern.compile("@@ -\\d+(?:,(\\d+))? \\+(\\d+)(?:,(\\d+))? @@");
  private static final Pattern UNKNOWN_SUBMODULE =
      Pattern.compile("Submodule (.+) \\S+ \\(commits not present\\)");
  private static final String NEW_FILE = "+++ ";

  /** Only headers matter, so the rest of a longer line is not kept. */
  private static final int MAX_LINE = 1 << 15;

  private UnifiedDiff() {}

  /** Returns the changes by path. A path that ends in a slash stands for all that is under it. */
  static Map<String, FileChanges> read(InputStream in) throws IOException {
    Map<String, FileChanges> files = new HashMap<>();
    FileChanges file = new FileChanges();
    for (String line = line(in); line != null; line = line(in)) {
      Matcher hunk = HUNK.matcher(line);
      Matcher submodule = UNKNOWN_SUBMODULE.matcher(line);
      if (line.startsWith(NEW_FILE)) {
        file = files.computeIfAbsent(path(line), unused -> new FileChanges());
      } else if (hunk.lookingAt()) {
        readHunk(in, hunk, file);
      } else if (submodule.matches()) {
        files.put(path(NEW_FILE + submodule.group(1)) + "/", FileChanges.everyLine());
      }
    }
    return files;
  }

  /**
   * A line of a hunk may look like a header, so they are counted off. Git shows unchanged lines in
   * a submodule's hunks, whatever it is asked for.
   */
  private static void readHunk(InputStream in, Matcher header, FileChanges file)
      throws IOException {
    long oldLeft = header.group(1) == null ? 1 : Long.parseLong(header.group(1));
    long newLeft = header.group(3) == null ? 1 : Long.parseLong(header.group(3));
    long number = Long.parseLong(header.group(2)) + (newLeft == 0 ? 1 : 0);
    for (String line; oldLeft + newLeft > 0 && (line = line(in)) != null; ) {
      if (line.startsWith("-")) {
        file.gaps.add(number);
        oldLeft--;
      } else if (line.startsWith("+")) {
        file.add(number++);
        newLeft--;
      } else if (!line.startsWith("\\")) {
        number++;
        oldLeft--;
        newLeft--;
      }
    }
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
