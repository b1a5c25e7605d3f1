package dev.pyrotest.lcov;

import dev.pyrotest.lcov.tools.PathText;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/**
 * Chooses source files by how their paths start, however a path is spelled: {@code tests/} also
 * matches {@code ./tests/a}, {@code tests\a} and the absolute path of {@code tests/a}, through any
 * linked folder. A prefix is text, so {@code test} matches {@code tests/a} too; end it with a slash
 * to mean one folder.
 */
public final class PathFilter implements Predicate<String> {
  private final String directory;
  private final Map<String, String> realFolders = new ConcurrentHashMap<>();
  private final List<Prefix> includes;
  private final List<Prefix> excludes;

  /**
   * Creates a filter that keeps a file if it matches any of {@code includes} (or there are none),
   * and matches none of {@code excludes}.
   *
   * @param directory what relative paths and prefixes are relative to
   */
  public PathFilter(Path directory, List<String> includes, List<String> excludes) {
    this.directory = directory.toAbsolutePath().toString().replace('\\', '/');
    this.includes = prefixes(includes);
    this.excludes = prefixes(excludes);
  }

  /** Returns whether to keep the file with this path. */
  @Override
  public boolean test(String path) {
    return (includes.isEmpty() || anyMatches(includes, path)) && !anyMatches(excludes, path);
  }

  /** Returns the prefixes, as given, that match no file of {@code coverage}: likely mistakes. */
  public List<String> unmatched(Coverage coverage) {
    List<Prefix> left = new ArrayList<>(includes);
    left.addAll(excludes);
    if (left.isEmpty()) {
      return List.of();
    }
    for (FileCoverage file : coverage.files()) {
      left.removeIf(prefix -> matches(prefix, file.path()));
    }
    return left.stream().map(Prefix::given).toList();
  }

  private List<Prefix> prefixes(List<String> given) {
    List<Prefix> prefixes = new ArrayList<>();
    for (String text : given) {
      String slashed = text.replace('\\', '/');
      String last = slashed.substring(slashed.lastIndexOf('/') + 1);
      String absolute = PathText.absolute(directory, slashed);
      if (last.isEmpty() || last.equals(".") || last.equals("..")) {
        absolute += absolute.endsWith("/") ? "" : "/";
      }
      prefixes.add(new Prefix(text, slashed, absolute, throughLinks(absolute)));
    }
    return prefixes;
  }

  private boolean anyMatches(List<Prefix> prefixes, String path) {
    for (Prefix prefix : prefixes) {
      if (matches(prefix, path)) {
        return true;
      }
    }
    return false;
  }

  private boolean matches(Prefix prefix, String path) {
    String absolute = PathText.absolute(directory, path);
    return path.replace('\\', '/').startsWith(prefix.slashed)
        || absolute.startsWith(prefix.absolute)
        || throughLinks(absolute).startsWith(prefix.real);
  }

  /** Follows the links in all but the last name of an absolute path, as far as it exists. */
  private String throughLinks(String path) {
    int slash = path.lastIndexOf('/');
    if (slash <= 0) {
      return path;
    }
    String folder = path.substring(0, slash);
    String real = realFolders.get(folder);
    if (real == null) {
      try {
        real = PathText.absolute("", Path.of(folder).toRealPath().toString());
      } catch (IOException | InvalidPathException notHere) {
        real = throughLinks(folder);
      }
      realFolders.put(folder, real);
    }
    return real + path.substring(slash);
  }

  private record Prefix(String given, String slashed, String absolute, String real) {}
}
