package dev.pyrotest.lcov.tools;

import dev.pyrotest.support.TextDecoding;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the source files that coverage data names. */
public final class SourceFinder {
  /** No page could usefully show more. */
  private static final int MAX_SOURCE = 16 << 20;

  private final List<Path> roots;

  /** Creates a finder that looks for a relative path under each root in turn. */
  public SourceFinder(List<Path> roots) {
    this.roots = List.copyOf(roots);
  }

  /** Returns the regular file that a path names, if there is one. */
  public @Nullable Path find(String path) {
    for (Path root : roots) {
      for (String spelling : List.of(path, path.replace('\\', '/'))) {
        try {
          Path file = root.resolve(spelling);
          if (Files.isRegularFile(file)) {
            return file;
          }
        } catch (InvalidPathException notLegalHere) {
          // A path from another system need not be legal on this one.
        }
      }
    }
    return null;
  }

  /** Returns a source's text with LF line ends, or null if it is missing, unreadable or huge. */
  public @Nullable String text(String path) {
    Path file = find(path);
    if (file == null) {
      return null;
    }
    try (InputStream raw = Files.newInputStream(file);
        InputStream in = TextDecoding.open(raw)) {
      byte[] bytes = in.readNBytes(MAX_SOURCE + 1);
      if (bytes.length > MAX_SOURCE) {
        return null;
      }
      String text = TextDecoding.decode(bytes, 0, bytes.length);
      text = text.startsWith("\uFEFF") ? text.substring(1) : text;
      return text.contains("\n") ? text.replace("\r\n", "\n") : text.replace('\r', '\n');
    } catch (IOException unreadable) {
      return null;
    }
  }
}
