package dev.pyrotest.coverage;

import dev.pyrotest.lcov.PathFilter;
import dev.pyrotest.lcov.tools.PathText;
import dev.pyrotest.pyro.system.NativePaths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the user says of the paths in coverage data: how to rewrite them, and which to keep. */
public final class PathRules {
  private record Prefix(String text, boolean excludes, PathFilter filter) {}

  private record Mapping(String text, String from, String to) {}

  private final List<Prefix> prefixes = new ArrayList<>();
  private final List<Mapping> mappings = new ArrayList<>();
  private final Set<Object> used = Collections.newSetFromMap(new IdentityHashMap<>());
  private final boolean keepsByDefault;

  /**
   * Creates rules whose relative prefixes start from {@code directory}.
   *
   * @param mappings each {@code OLD=NEW}
   */
  public PathRules(
      Path directory, List<String> includes, List<String> excludes, List<String> mappings) {
    keepsByDefault = includes.isEmpty();
    for (boolean excluding : new boolean[] {false, true}) {
      for (String text : excluding ? excludes : includes) {
        prefixes.add(
            new Prefix(text, excluding, new PathFilter(directory, List.of(text), List.of())));
      }
    }
    for (String text : mappings) {
      int equals = text.indexOf('=');
      this.mappings.add(
          new Mapping(text, folder(text.substring(0, equals)), folder(text.substring(equals + 1))));
    }
  }

  /** Ends in a slash, so that it matches whole names; or is empty, for the current folder. */
  private static String folder(String path) {
    String slashed = path.replace('\\', '/');
    String folder = slashed.isEmpty() || slashed.endsWith("/") ? slashed : slashed + "/";
    return folder.startsWith("./") ? folder.substring(2) : folder;
  }

  /** Returns the path as the mapping with the longest fit rewrites it, or null if none fits. */
  @Nullable String map(String path) {
    if (mappings.isEmpty()) {
      return null;
    }
    String start = folder(path);
    Mapping best = null;
    for (Mapping mapping : mappings) {
      boolean fits =
          mapping.from.isEmpty() ? !PathText.isAbsolute(path) : start.startsWith(mapping.from);
      if (fits && (best == null || mapping.from.length() > best.from.length())) {
        best = mapping;
      }
    }
    if (best == null) {
      return null;
    }
    used.add(best);
    String mapped = best.to + start.substring(best.from.length());
    return mapped.length() < 2 ? path : mapped.substring(0, mapped.length() - 1);
  }

  /** Returns whether to keep a file. A prefix may match its name, or the place where it is. */
  boolean keeps(String name, @Nullable Path file) {
    boolean included = keepsByDefault;
    boolean excluded = false;
    for (Prefix prefix : prefixes) {
      if (prefix.filter.test(name)
          || (file != null && prefix.filter.test(NativePaths.text(file)))) {
        used.add(prefix);
        included |= !prefix.excludes;
        excluded |= prefix.excludes;
      }
    }
    return included && !excluded;
  }

  /** Returns the rules that have matched no file so far, each as its option and its value. */
  public List<Map.Entry<String, String>> idle() {
    List<Map.Entry<String, String>> idle = new ArrayList<>();
    for (Prefix prefix : prefixes) {
      if (!used.contains(prefix)) {
        idle.add(Map.entry(prefix.excludes ? "--exclude" : "--include", prefix.text));
      }
    }
    for (Mapping mapping : mappings) {
      if (!used.contains(mapping)) {
        idle.add(Map.entry("--map-path", mapping.text));
      }
    }
    return idle;
  }
}
