package dev.pyrotest.coverage;

import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.lcov.FileCoverage;
import dev.pyrotest.lcov.LcovFormatException;
import dev.pyrotest.lcov.tools.LcovParser;
import dev.pyrotest.lcov.tools.PathText;
import dev.pyrotest.lcov.tools.TracefileNotes;
import dev.pyrotest.pyro.system.NativePaths;
import dev.pyrotest.support.DisplayText;
import dev.pyrotest.support.IoErrors;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Adds up tracefiles by the file that each path stands for. Two spellings of one file become one,
 * and two files with one spelling stay two. A path keeps its spelling where that is unambiguous.
 */
public final class TracefileMerger {
  private final SourceResolver resolver;
  private final String directory;
  private final List<Path> sourceFolders = new ArrayList<>();
  private final PathRules rules;
  private final Consumer<String> warnings;
  private final Map<String, RecordedSource> byIdentity = new LinkedHashMap<>();
  private final Set<String> doubts = new LinkedHashSet<>();

  /** The sources that exist, with the rivals of each, and also those that the rules dropped. */
  private final Map<Path, List<Path>> seen = new HashMap<>();

  /** The first input, which becomes the sum, so that a lone tracefile is never copied. */
  private @Nullable Coverage sum;

  /** The folders that the paths which were kept start from. */
  private final Set<Path> roots = new HashSet<>();

  private boolean droppedAny;

  /**
   * Creates a merger whose names are relative to {@code directory}.
   *
   * @param sourceFolders where else the relative paths of a tracefile may start
   */
  public TracefileMerger(
      Path directory, List<Path> sourceFolders, PathRules rules, Consumer<String> warnings) {
    resolver = new SourceResolver(directory);
    this.directory = NativePaths.text(resolver.directory());
    this.rules = rules;
    this.warnings = warnings;
    for (Path folder : sourceFolders) {
      this.sourceFolders.add(SourceResolver.real(folder));
    }
  }

  /**
   * Reads a tracefile.
   *
   * @param file where it is, or null for standard input
   * @param alone whether it is the only one
   * @throws IOException with a message for the user, which names the file
   */
  public void read(InputStream in, String name, @Nullable Path file, boolean alone)
      throws IOException {
    Coverage counts = new Coverage();
    TracefileNotes notes;
    boolean stored = file != null && Files.isRegularFile(file);
    long written;
    try {
      notes = LcovParser.parse(in, name, counts, warnings);
      written = stored ? Files.getLastModifiedTime(file).toMillis() : Long.MAX_VALUE;
    } catch (LcovFormatException e) {
      throw e;
    } catch (IOException e) {
      throw new IOException("cannot read " + name + ": " + IoErrors.cause(e), e);
    }
    doubts.addAll(notes.doubts());
    List<RecordedSource> sources = new ArrayList<>();
    for (FileCoverage section : counts.files()) {
      String path = section.path();
      RecordedSource source =
          new RecordedSource(section, name, notes.version(path), notes.checksums(path));
      source.path = Objects.requireNonNullElse(rules.map(path), path);
      source.unmarkedSince = source.marksContents() ? Long.MAX_VALUE : written;
      sources.add(source);
    }
    Path home = file != null && stored ? SourceResolver.real(file).getParent() : null;
    TracefileRoots finder = new TracefileRoots(resolver.directory(), sourceFolders, home, alone);
    finder.locate(sources);
    sum = sum == null ? counts : sum;
    for (RecordedSource source : sources) {
      mapWhereFound(source);
      if (add(source) && !source.rivals.isEmpty() && !finder.liesUnder(source.root)) {
        doubt(
            source.path
                + " in "
                + name
                + " could be "
                + shown(source.file)
                + " or "
                + shown(source.rivals.get(0))
                + "; say which with --sources or --map-path");
      }
    }
  }

  /** Adds what was just measured, and so is known to fit its sources. */
  public void add(CoverageResult measured) {
    doubts.addAll(measured.doubts());
    for (FileCoverage counts : measured.counts().files()) {
      String path = counts.path();
      RecordedSource source =
          new RecordedSource(counts, "", measured.versions().get(path), List.of());
      source.path = Objects.requireNonNullElse(rules.map(path), path);
      source.file = measured.sources().find(source.path);
      source.root = resolver.directory();
      add(source);
    }
  }

  /** Lets a mapping also name the checkout in which a relative path was found. */
  private void mapWhereFound(RecordedSource source) {
    Path file = source.file;
    if (file != null && source.path.equals(source.counts.path())) {
      String mapped = rules.map(resolver.nameInData(file));
      mapped = mapped == null ? rules.map(NativePaths.text(file)) : mapped;
      if (mapped != null) {
        source.path = mapped;
        source.root = resolver.directory();
        source.file = SourceResolver.fileUnder(resolver.directory(), mapped);
      }
    }
  }

  /** Returns whether the rules keep the source. */
  private boolean add(RecordedSource source) {
    Path file = source.file;
    boolean kept = rules.keeps(source.path, file);
    if (file != null) {
      seen.put(file, kept ? source.rivals : List.of());
    }
    droppedAny |= !kept;
    if (!kept) {
      return false;
    }
    if (file != null && source.root != null) {
      roots.add(source.root);
    }
    String identity =
        PathText.absolute(directory, file == null ? source.path : NativePaths.text(file));
    RecordedSource first = byIdentity.putIfAbsent(identity, source);
    if (first != null && first.differsFrom(source)) {
      doubt(
          source.path
              + " has different contents in "
              + first.tracefile
              + " and "
              + source.tracefile);
      source.path += " (" + source.tracefile + ")";
      source.root = null;
      source.file = null;
      first = byIdentity.putIfAbsent(identity + "\0" + source.tracefile, source);
    }
    if (first != null) {
      first.counts.merge(source.counts);
      first.version = first.version == null ? source.version : first.version;
      first.unmarkedSince = Math.min(first.unmarkedSince, source.unmarkedSince);
      // The shortest spelling, so that the order of the inputs makes no difference.
      int longer = Integer.compare(first.path.length(), source.path.length());
      if (longer > 0 || (longer == 0 && first.path.compareTo(source.path) > 0)) {
        first.path = source.path;
        first.root = source.root;
      }
    }
    return true;
  }

  /**
   * Returns the sum. Call it once.
   *
   * @param checkAll whether to read every source to see if it has changed, and not only Pyro's
   */
  public CoverageResult finish(boolean checkAll) {
    Map<String, RecordedSource> byName = named();
    Map<String, String> versions = new HashMap<>();
    Coverage counts = sum == null ? new Coverage() : sum;
    Set<String> inPlace = new HashSet<>();
    Map<String, FileCoverage> moved = new HashMap<>();
    List<String> newer = new ArrayList<>();
    for (Map.Entry<String, RecordedSource> entry : byName.entrySet()) {
      String name = entry.getKey();
      RecordedSource source = entry.getValue();
      Path file = source.file;
      FileCoverage own = source.counts;
      if (file != null) {
        resolver.bind(name, file);
      }
      if (source.version != null) {
        versions.put(name, source.version);
      }
      boolean pyro = name.endsWith(".pyro");
      if (file != null && !source.tracefile.isEmpty() && (checkAll || pyro)) {
        String mismatch = source.mismatch(file);
        if (mismatch != null) {
          doubt(
              shown(file) + " has changed since " + source.tracefile + " measured it: " + mismatch);
          resolver.markStale(name);
        } else if (file.toFile().lastModified() > source.unmarkedSince) {
          newer.add(shown(file));
        }
        own = pyro && mismatch == null ? PyroSources.withExactFunctions(own, file) : own;
      }
      if (own.path().equals(name) && counts.file(name) == own) {
        inPlace.add(name);
      } else {
        moved.put(name, own);
      }
    }
    if (!moved.isEmpty() || inPlace.size() < counts.files().size()) {
      counts.retain(inPlace::contains);
    }
    for (Map.Entry<String, FileCoverage> entry : moved.entrySet()) {
      counts.file(entry.getKey()).merge(entry.getValue());
    }
    if (!newer.isEmpty()) {
      warnings.accept(
          DisplayText.firstAndMore(newer)
              + " may have changed since being measured, to judge by time stamps");
    }
    if (droppedAny && byName.isEmpty()) {
      warnings.accept("the filters leave no files");
    }
    return new CoverageResult(counts, resolver, versions, List.copyOf(doubts));
  }

  /** Returns each file that the data names, kept or not, with those that it might be instead. */
  Map<Path, List<Path>> seen() {
    return seen;
  }

  PathRules rules() {
    return rules;
  }

  /** Paths that start from different folders are all made to start from the directory. */
  private Map<String, RecordedSource> named() {
    Map<String, RecordedSource> byName = new LinkedHashMap<>();
    for (RecordedSource source : byIdentity.values()) {
      byName.put(source.path, source);
    }
    if (roots.size() > 1 || byName.size() < byIdentity.size()) {
      byName.clear();
      for (RecordedSource source : byIdentity.values()) {
        Path file = source.file;
        boolean fromHere = source.root == null || resolver.directory().equals(source.root);
        byName.put(file == null || fromHere ? source.path : resolver.nameInData(file), source);
      }
    }
    return byName;
  }

  private String shown(@Nullable Path file) {
    return resolver.nameInData(Objects.requireNonNull(file));
  }

  private void doubt(String text) {
    if (doubts.add(DisplayText.printable(text))) {
      warnings.accept(DisplayText.printable(text));
    }
  }
}
