package dev.pyrotest.coverage;

import dev.pyrotest.coverage.internal.Layout;
import dev.pyrotest.coverage.internal.MeasuredFile;
import dev.pyrotest.coverage.internal.SourceFiles;
import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.lcov.tools.SourcePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Counters summed by file, and the names that the files are reported under. Not thread-safe. */
final class Totals {
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and meant to be added to.
  private record Version(Layout layout, long[] counters) {}

  /** One real file, however it was reached. */
  private static final class Entry {
    final Set<String> spellings = new TreeSet<>();
    final Map<Long, Version> versions = new HashMap<>();
  }

  private final Path workingDirectory;
  private final Map<String, Entry> byRealPath = new TreeMap<>();

  Totals(Path workingDirectory) {
    this.workingDirectory = workingDirectory;
  }

  /** The sums of a file, to add to. */
  long[] countersOf(MeasuredFile file) {
    Entry entry = byRealPath.get(file.realPath());
    if (entry == null) {
      entry = new Entry();
      byRealPath.put(file.realPath(), entry);
    }
    entry.spellings.add(file.path());
    Version version = entry.versions.get(file.checksum());
    if (version == null) {
      version = new Version(file.layout(), new long[file.layout().size()]);
      entry.versions.put(file.checksum(), version);
    }
    return version.counters();
  }

  boolean has(Path file) {
    return byRealPath.containsKey(SourceFiles.realName(file));
  }

  /**
   * Leaves out files that are gone, such as those a test generated: no report could show them.
   *
   * @param only the real paths of the files to report, or null for all
   * @param doubts gains a sentence for each file whose counts cannot be trusted
   */
  Coverage coverage(@Nullable Set<String> only, Consumer<String> warnings, Set<String> doubts) {
    Coverage coverage = new Coverage();
    SourcePaths paths = new SourcePaths(workingDirectory);
    for (Map.Entry<String, Entry> file : byRealPath.entrySet()) {
      if ((only != null && !only.contains(file.getKey()))
          || !Files.exists(SourceFiles.named(file.getKey()))) {
        continue;
      }
      String name = name(paths, file.getKey(), file.getValue().spellings);
      if (file.getValue().versions.size() > 1) {
        doubts.add(name + " changed during the run, so its coverage mixes the versions");
      }
      for (Version version : file.getValue().versions.values()) {
        version.layout().addTo(coverage.file(name), version.counters());
        if (version.layout().syntaxError() != null) {
          doubts.add(name + ":" + version.layout().syntaxError());
        }
        for (String warning : version.layout().warnings()) {
          warnings.accept(name + ":" + warning);
        }
      }
    }
    return coverage;
  }

  /** The real path, unless only a link brings the file under the working directory. */
  private static String name(SourcePaths paths, String realPath, Set<String> spellings) {
    String name = paths.relative(realPath);
    if (name.equals(paths.absolute(realPath))) {
      for (String spelling : spellings) {
        String linked = paths.relative(spelling);
        if (!linked.equals(paths.absolute(spelling))
            && SourceFiles.realName(SourceFiles.named(spelling)).equals(realPath)) {
          return linked;
        }
      }
    }
    return name;
  }
}
