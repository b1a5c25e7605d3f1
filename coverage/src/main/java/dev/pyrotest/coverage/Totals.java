package dev.pyrotest.coverage;

import dev.pyrotest.coverage.internal.Layout;
import dev.pyrotest.coverage.internal.MeasuredFile;
import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.pyro.system.NativePaths;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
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
    final NavigableSet<String> spellings = new TreeSet<>();
    final Map<String, Version> versions = new TreeMap<>();
  }

  private final Path workingDirectory;
  private final Map<String, Entry> byRealPath = new TreeMap<>();

  /** The real paths of the files to report, or null for all. */
  private @Nullable Set<String> only;

  private final Map<String, String> reportedNames = new HashMap<>();

  Totals(Path workingDirectory) {
    this.workingDirectory = workingDirectory;
  }

  void reportOnly(Set<Path> files) {
    only = new HashSet<>();
    for (Path file : files) {
      only.add(NativePaths.text(SourceResolver.real(file)));
    }
  }

  /** The name that a file will be reported under, or nothing if it is to be left out. */
  String reportedName(MeasuredFile file) {
    String name = reportedNames.get(file.realPath());
    if (name == null) {
      Path real = NativePaths.resolve(workingDirectory, file.realPath());
      boolean wanted = only == null || only.contains(file.realPath());
      name = wanted ? name(new SourceResolver(workingDirectory), real, Set.of(file.path())) : "";
      reportedNames.put(file.realPath(), name);
    }
    return name;
  }

  /** The sums of a file, to add to. */
  long[] countersOf(MeasuredFile file) {
    Entry entry = byRealPath.get(file.realPath());
    if (entry == null) {
      entry = new Entry();
      byRealPath.put(file.realPath(), entry);
    }
    entry.spellings.add(file.path());
    Version version = entry.versions.get(file.version());
    if (version == null) {
      version = new Version(file.layout(), new long[file.layout().size()]);
      entry.versions.put(file.version(), version);
    }
    return version.counters();
  }

  /** Writes one message for {@link RemoteCounters}. */
  void save(DataOutput out) throws IOException {
    int count = 0;
    for (Entry entry : byRealPath.values()) {
      count += entry.versions.size();
    }
    out.writeInt(count);
    for (Entry entry : byRealPath.values()) {
      Path path = NativePaths.resolve(workingDirectory, entry.spellings.first());
      String relative = NativePaths.text(workingDirectory.toAbsolutePath().relativize(path));
      for (Map.Entry<String, Version> version : entry.versions.entrySet()) {
        new MeasuredFile(relative, "", version.getKey(), version.getValue().layout()).write(out);
        Counters.writeCounts(version.getValue().counters(), out);
      }
    }
  }

  boolean has(Path file) {
    return byRealPath.containsKey(NativePaths.text(SourceResolver.real(file)));
  }

  /**
   * Leaves out files that are gone, such as those a test generated: no report could show them.
   *
   * @param doubts gains a sentence for each file whose counts cannot be trusted
   */
  CoverageResult result(Consumer<String> warnings, Set<String> doubts) {
    Coverage coverage = new Coverage();
    SourceResolver sources = new SourceResolver(workingDirectory);
    Map<String, String> versions = new HashMap<>();
    for (Map.Entry<String, Entry> file : byRealPath.entrySet()) {
      Path real = NativePaths.resolve(workingDirectory, file.getKey());
      if ((only != null && !only.contains(file.getKey())) || !Files.exists(real)) {
        continue;
      }
      String name =
          reportedNames.getOrDefault(file.getKey(), name(sources, real, file.getValue().spellings));
      sources.bind(name, real);
      versions.put(name, String.join("+", file.getValue().versions.keySet()));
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
    return new CoverageResult(coverage, sources, versions, List.copyOf(doubts));
  }

  /** Goes by the real path, unless only a link brings the file under the working directory. */
  private String name(SourceResolver sources, Path real, Set<String> spellings) {
    for (String spelling : real.startsWith(sources.directory()) ? Set.<String>of() : spellings) {
      Path linked = NativePaths.resolve(workingDirectory, spelling);
      for (Path folder : List.of(workingDirectory, sources.directory())) {
        if (linked.startsWith(folder) && SourceResolver.real(linked).equals(real)) {
          return SourceResolver.shown(folder, linked);
        }
      }
    }
    return sources.nameInData(real);
  }
}
