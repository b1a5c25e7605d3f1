package dev.pyrotest.lcov;

import dev.pyrotest.lcov.tools.SourcePaths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Chooses source files by how their paths start, however a path is spelled: {@code tests/} also
 * matches {@code ./tests/a}, {@code tests\a} and the absolute path of {@code tests/a}. A prefix is
 * text, so {@code test} matches {@code tests/a} too; end it with a slash to mean one folder.
 */
public final class PathFilter implements Predicate<String> {
  private final SourcePaths paths;
  private final List<Prefix> includes;
  private final List<Prefix> excludes;

  /**
   * Creates a filter that keeps a file if it matches any of {@code includes} (or there are none),
   * and matches none of {@code excludes}.
   *
   * @param directory what relative paths and prefixes are relative to
   */
  public PathFilter(Path directory, List<String> includes, List<String> excludes) {
    this.paths = new SourcePaths(directory);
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
      String absolute = paths.absolute(slashed);
      if (last.isEmpty() || last.equals(".") || last.equals("..")) {
        absolute += absolute.endsWith("/") ? "" : "/";
      }
      prefixes.add(new Prefix(text, slashed, absolute));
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
    return path.replace('\\', '/').startsWith(prefix.slashed)
        || paths.absolute(path).startsWith(prefix.absolute);
  }

  private record Prefix(String given, String slashed, String absolute) {}
}
