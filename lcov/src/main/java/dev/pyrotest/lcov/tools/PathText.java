package dev.pyrotest.lcov.tools;

import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.Deque;

/** Paths as text, since one from another system need not exist here, or even be legal. */
public final class PathText {
  private PathText() {}

  /** Returns whether a path starts at a root, with or without a drive letter. */
  public static boolean isAbsolute(String path) {
    return path.startsWith("/") || path.startsWith("\\") || hasDrive(path);
  }

  /**
   * Returns one spelling for all the spellings of a path: absolute, with {@code /}, without {@code
   * .} and {@code ..}, and with composed accents. It does not follow links.
   *
   * @param folder what a relative path starts from, as this method returns it
   */
  public static String absolute(String folder, String path) {
    String slashed = path.replace('\\', '/');
    String absolute = isAbsolute(slashed) ? slashed : folder + "/" + slashed;
    boolean drive = hasDrive(absolute);
    if (!drive && isPlain(absolute)) {
      return absolute;
    }
    Deque<String> names = new ArrayDeque<>();
    for (String name : absolute.substring(drive ? 2 : 0).split("/", -1)) {
      if (name.equals("..")) {
        names.pollLast();
      } else if (!name.isEmpty() && !name.equals(".")) {
        names.addLast(name);
      }
    }
    String root = drive ? Character.toUpperCase(absolute.charAt(0)) + ":/" : "/";
    // macOS spells accents as separate marks, and a keyboard does not.
    return Normalizer.normalize(root + String.join("/", names), Normalizer.Form.NFC);
  }

  private static boolean hasDrive(String path) {
    return (path.startsWith(":/", 1) || path.startsWith(":\\", 1))
        && Character.isLetter(path.charAt(0));
  }

  /** Whether it is ASCII, with no name that is empty or starts with a dot. */
  private static boolean isPlain(String path) {
    byte last = 0;
    for (byte next : path.getBytes(StandardCharsets.UTF_8)) {
      if (next < 0 || (last == '/' && (next == '/' || next == '.'))) {
        return false;
      }
      last = next;
    }
    return last != '/';
  }
}
