package dev.pyrotest.coverage;

import dev.pyrotest.lcov.tools.PathText;
import dev.pyrotest.pyro.system.NativePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the sources of one tracefile, which does not say what its relative paths start from. The
 * folder under which the most of them exist is tried first, and contents decide between files that
 * have the same path.
 */
final class TracefileRoots {
  private static final class Root implements Comparable<Root> {
    final Path folder;

    /** Whether a folder at the top is there, which spares most looks at files that are not. */
    final Map<String, Boolean> hasTop = new HashMap<>();

    final Map<RecordedSource, Path> files = new HashMap<>();

    Root(Path folder) {
      this.folder = folder;
    }

    void look(RecordedSource source) {
      int slash = source.path.indexOf('/', 1);
      if (slash > 0 && source.path.indexOf('\\') < 0) {
        String top = source.path.substring(0, slash);
        if (!hasTop.containsKey(top)) {
          hasTop.put(
              top, top.indexOf('\0') < 0 && Files.isDirectory(NativePaths.resolve(folder, top)));
        }
        if (Boolean.FALSE.equals(hasTop.get(top))) {
          return;
        }
      }
      Path file = SourceResolver.fileUnder(folder, source.path);
      if (file != null) {
        files.put(source, file);
      }
    }

    @Override
    public int compareTo(Root other) {
      return Integer.compare(other.files.size(), files.size());
    }
  }

  private final Path directory;
  private final Path project;
  private final List<Path> given;
  private final @Nullable Path home;
  private final List<Root> roots = new ArrayList<>();

  /**
   * Takes real paths.
   *
   * @param given the folders that the user named
   * @param home the tracefile's folder, if it has one
   * @param alone whether it is the only input, so that the given folders must be meant for it
   */
  TracefileRoots(Path directory, List<Path> given, @Nullable Path home, boolean alone) {
    this.directory = directory;
    this.given = given;
    this.home = home;
    project = Objects.requireNonNullElse(SourceResolver.workTreeOf(directory), directory);
    Set<Path> folders = new LinkedHashSet<>(alone ? given : List.of());
    // A tracefile usually lies in its package's folder, or in a build folder below it.
    Path above = home == null ? null : home.getParent();
    for (Path up = home; up != null && !up.equals(directory); up = up.getParent()) {
      if (up.equals(home) || up.equals(above) || up.startsWith(project)) {
        folders.add(up);
      }
    }
    if (home != null && home.startsWith(directory)) {
      folders.add(directory);
    }
    folders.addAll(given);
    folders.add(directory);
    folders.add(project);
    if (above != null) {
      folders.add(above);
    }
    for (Path folder : folders) {
      roots.add(new Root(folder));
    }
  }

  /** Gives each source that exists its file, its root and its rivals. */
  void locate(List<RecordedSource> sources) {
    for (RecordedSource source : sources) {
      if (PathText.isAbsolute(source.path)) {
        source.file = SourceResolver.fileUnder(directory, source.path);
      } else {
        for (Root root : roots) {
          root.look(source);
        }
      }
    }
    Collections.sort(roots);
    for (RecordedSource source :
        roots.get(0).files.isEmpty() ? List.<RecordedSource>of() : sources) {
      choose(source);
    }
  }

  private void choose(RecordedSource source) {
    Map<Path, Root> found = new LinkedHashMap<>();
    for (Root root : roots) {
      Path file = root.files.get(source);
      if (file != null) {
        found.putIfAbsent(file, root);
      }
    }
    if (found.size() > 1) {
      Map<Path, Root> fitting = new LinkedHashMap<>(found);
      fitting.keySet().removeIf(file -> source.mismatch(file) != null);
      found = fitting.isEmpty() ? found : fitting;
    }
    Root best = null;
    for (Map.Entry<Path, Root> candidate : found.entrySet()) {
      Path file = candidate.getKey();
      Root root = candidate.getValue();
      Path chosen = source.file;
      boolean same =
          chosen != null && Objects.equals(SourceResolver.read(chosen), SourceResolver.read(file));
      // The same text under a folder outside the project is another checkout's copy.
      if (best == null
          || (same && !best.folder.startsWith(project) && root.folder.equals(directory))) {
        best = root;
        source.file = file;
        source.root = root.folder;
      } else if (!same && root.files.size() == best.files.size() && !settles(best, root)) {
        source.rivals = new ArrayList<>(source.rivals);
        source.rivals.add(file);
      }
    }
  }

  /** Whether the user chose the one folder over the other, by naming it or by running there. */
  private boolean settles(Root chosen, Root other) {
    return !given.contains(other.folder)
        && (given.contains(chosen.folder)
            || (chosen.folder.equals(directory) && directory.startsWith(other.folder)));
  }

  /**
   * Whether the tracefile lies under the root that was chosen for a source, which speaks for it.
   */
  boolean liesUnder(@Nullable Path root) {
    return home != null && root != null && home.startsWith(root);
  }
}
