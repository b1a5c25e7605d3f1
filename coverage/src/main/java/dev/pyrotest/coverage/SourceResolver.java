package dev.pyrotest.coverage;

import dev.pyrotest.lcov.tools.PathText;
import dev.pyrotest.pyro.system.NativePaths;
import dev.pyrotest.support.TextDecoding;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Answers "which file is this?" for filters, changed lines and reports: it finds the file that a
 * name in coverage data stands for, and names a file. A file is known by its real path, so that
 * links and spellings make no difference. Not thread-safe.
 */
public final class SourceResolver {
  /** No page could usefully show more. */
  private static final int MAX_SOURCE = 16 << 20;

  private final Path directory;
  private final List<Path> roots = new ArrayList<>();
  private final Map<String, @Nullable Path> known = new HashMap<>();
  private final Set<String> stale = new HashSet<>();

  /** Creates a resolver for names that are relative to {@code directory}. */
  public SourceResolver(Path directory) {
    this(directory, List.of(directory.toAbsolutePath()));
  }

  /** Creates a resolver that looks under each root in turn, and names from {@code directory}. */
  public SourceResolver(Path directory, List<Path> roots) {
    this.directory = real(directory);
    for (Path root : roots) {
      this.roots.add(this.directory.resolve(root));
    }
  }

  /** Returns the real path of the folder that names start from. */
  public Path directory() {
    return directory;
  }

  /** Settles which file a name stands for. */
  public void bind(String name, Path file) {
    known.put(name, file);
  }

  /** Notes that the file behind a name is no longer the text that was measured. */
  void markStale(String name) {
    stale.add(name);
  }

  /** Returns whether a file has changed, so that its counts cannot be shown beside its lines. */
  public boolean isStale(String name) {
    return stale.contains(name);
  }

  /** Returns the real path of the file that a name stands for, if it exists. */
  public @Nullable Path find(String name) {
    if (known.containsKey(name)) {
      return known.get(name);
    }
    Path file = null;
    for (int i = 0; file == null && i < roots.size(); i++) {
      file = fileUnder(roots.get(i), name);
    }
    known.put(name, file);
    return file;
  }

  /** Returns the real path of the regular file at a path, which may be spelled for Windows. */
  public static @Nullable Path fileUnder(Path root, String path) {
    try {
      Path file = NativePaths.resolve(root, path);
      if (Files.isRegularFile(file)) {
        return real(file);
      }
    } catch (IllegalArgumentException notLegalHere) {
      // A path from another system need not be legal on this one.
    }
    return path.contains("\\") ? fileUnder(root, path.replace('\\', '/')) : null;
  }

  /** Returns the same text for every name of one file, whether or not the file exists. */
  public String identity(String name) {
    Path file = find(name);
    return PathText.absolute(
        NativePaths.text(directory), file == null ? name : NativePaths.text(file));
  }

  /**
   * Returns the name under which coverage data holds a file. It is relative, with {@code ..} if
   * need be, so that it is the same in every checkout. Only a file that shares no folder with the
   * directory is named in full.
   */
  public String nameInData(Path file) {
    boolean related =
        file.startsWith(directory)
            || (directory.getNameCount() > 0
                && file.startsWith(directory.getRoot().resolve(directory.getName(0))));
    return slashed(related ? directory.relativize(file) : file);
  }

  /** Returns a path as messages show it: relative if it lies under {@code folder}. */
  public static String shown(Path folder, Path path) {
    if (path.equals(folder)) {
      return ".";
    }
    return slashed(path.startsWith(folder) ? folder.relativize(path) : path);
  }

  /** Returns the path without links, or if it does not exist, absolute and normalized. */
  public static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException gone) {
      return path.toAbsolutePath().normalize();
    }
  }

  /** Returns the top of the git work tree that holds an absolute path, if there is one. */
  public static @Nullable Path workTreeOf(Path path) {
    Path folder = path;
    while (folder != null && !Files.exists(folder.resolve(".git"))) {
      folder = folder.getParent();
    }
    return folder;
  }

  /** Returns the {@link #read text} of the file that a name stands for. */
  public @Nullable String text(String name) {
    Path file = find(name);
    return file == null ? null : read(file);
  }

  /** Returns a source's text with LF line ends, or null if it is unreadable or huge. */
  public static @Nullable String read(Path file) {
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

  private static String slashed(Path path) {
    return NativePaths.text(path).replace(File.separatorChar, '/');
  }
}
