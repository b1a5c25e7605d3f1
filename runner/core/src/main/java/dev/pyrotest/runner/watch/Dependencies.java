package dev.pyrotest.runner.watch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** For each test file, the paths that its last run used or looked for, itself included. */
final class Dependencies {
  private final Path workingDirectory;
  private final Map<Path, Set<Path>> usedByFile = new HashMap<>();

  /** Paths as the file system reports changes to them, without links. Forgotten at each scan. */
  private final Map<Path, Path> realPaths = new HashMap<>();

  Dependencies(Path workingDirectory) {
    this.workingDirectory = real(workingDirectory.toAbsolutePath());
  }

  /** Replaces what a file is known to use or, for a run that may have ended early, adds to it. */
  void record(Path file, Set<Path> used, boolean complete) {
    Set<Path> paths = new HashSet<>(complete ? Set.of() : usedByFile.getOrDefault(file, Set.of()));
    paths.addAll(spellings(file));
    for (Path path : used) {
      for (Path spelling : spellings(path)) {
        // Data elsewhere, such as /dev/null or a temporary file, changes for reasons of its own.
        if (isPyro(spelling) || spelling.startsWith(workingDirectory)) {
          paths.add(spelling);
        }
      }
    }
    usedByFile.put(file, paths);
  }

  static boolean isPyro(Path path) {
    return path.toString().endsWith(".pyro");
  }

  /** The entry in its real folder and, if that is a link, its target. */
  private List<Path> spellings(Path path) {
    Path parent = path.getParent();
    if (parent == null) {
      return List.of(path);
    }
    Path entry =
        realPaths
            .computeIfAbsent(parent, Dependencies::real)
            .resolve(path.getFileName())
            .normalize();
    return List.of(entry, realPaths.computeIfAbsent(entry, Dependencies::real));
  }

  /** Resolves the links in as much of the path as exists. */
  static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      Path parent = path.getParent();
      return parent == null ? path : real(parent).resolve(path.getFileName());
    }
  }

  void forget(Path file) {
    usedByFile.remove(file);
  }

  boolean knows(Path file) {
    return usedByFile.containsKey(file);
  }

  /** Forgets all test files but these. Returns whether there were others. */
  boolean retain(Set<Path> files) {
    realPaths.clear();
    return usedByFile.keySet().retainAll(files);
  }

  Set<Path> all() {
    Set<Path> all = new HashSet<>();
    for (Set<Path> used : usedByFile.values()) {
      all.addAll(used);
    }
    return all;
  }

  /** The test files that use a changed path, or something in a changed folder. */
  Set<Path> affectedBy(Set<Path> changed) {
    List<Path> folders = new ArrayList<>();
    for (Path path : changed) {
      if (!Files.isRegularFile(path)) {
        folders.add(path);
      }
    }
    Set<Path> affected = new HashSet<>();
    for (Map.Entry<Path, Set<Path>> entry : usedByFile.entrySet()) {
      for (Path used : entry.getValue()) {
        if (changed.contains(used) || folders.stream().anyMatch(used::startsWith)) {
          affected.add(entry.getKey());
          break;
        }
      }
    }
    return affected;
  }
}
