package dev.pyrotest.lcov.tools;

import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Compares source paths that may come from another system. They are handled as text, since such a
 * path need not exist here, or even be legal.
 */
public final class SourcePaths {
  /** The working directory, ending in a slash. */
  private final String base;

  /** The same folder with its symbolic links resolved, as most compilers report it. */
  private final String realBase;

  /** Creates a comparer for paths relative to {@code directory}. */
  public SourcePaths(Path directory) {
    base = folder(directory.toAbsolutePath());
    realBase = folder(real(directory));
  }

  /** Returns one spelling for all the spellings of a path: absolute, with {@code /}. */
  public String absolute(String path) {
    String slashed = path.replace('\\', '/');
    String absolute = normalize(isAbsolute(slashed) ? slashed : base + slashed);
    return (absolute + "/").startsWith(realBase) && !(absolute + "/").startsWith(base)
        ? normalize(base + (absolute + "/").substring(realBase.length()))
        : absolute;
  }

  /** Returns the path relative to the directory if it lies under it, and else absolute. */
  public String relative(String path) {
    String absolute = absolute(path);
    return absolute.startsWith(base) ? absolute.substring(base.length()) : absolute;
  }

  private static Path real(Path directory) {
    try {
      return directory.toRealPath();
    } catch (IOException e) {
      return directory.toAbsolutePath();
    }
  }

  private static String folder(Path directory) {
    String path = normalize(directory.toString().replace('\\', '/'));
    return path.endsWith("/") ? path : path + "/";
  }

  private static boolean isAbsolute(String slashed) {
    return slashed.startsWith("/") || hasDrive(slashed);
  }

  private static boolean hasDrive(String slashed) {
    return slashed.startsWith(":/", 1) && Character.isLetter(slashed.charAt(0));
  }

  private static String normalize(String absolute) {
    boolean drive = hasDrive(absolute);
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
}
