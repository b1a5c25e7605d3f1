package dev.pyrotest.coverage;

import dev.pyrotest.coverage.internal.Layout;
import dev.pyrotest.coverage.internal.MeasuredFile;
import dev.pyrotest.coverage.internal.ProbeMap;
import dev.pyrotest.coverage.internal.SourceFiles;
import dev.pyrotest.coverage.internal.StatementLines;
import dev.pyrotest.pyro.syntax.Parser;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.Stmt;
import dev.pyrotest.support.IoErrors;
import dev.pyrotest.support.PyroFiles;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The coverage of one run: the sum of what its interpreters' {@link Counters}s have counted, here
 * or in other processes. Safe for any thread.
 */
public final class CoverageRun {
  /** A program's probes, worked out once for all the interpreters that load it. */
  record Plan(List<Stmt> statements, ProbeMap probes, MeasuredFile file) {}

  private final Path workingDirectory;
  private final Totals totals;
  private final Map<Source, Plan> plans;
  private final @Nullable CoverageRun whole;
  private final Set<Path> sources = new TreeSet<>();
  private final Set<String> doubts = new TreeSet<>();
  private boolean sourcesOnly;

  /** Starts a run that reports paths relative to {@code workingDirectory}. */
  public CoverageRun(Path workingDirectory) {
    this(workingDirectory, null);
  }

  private CoverageRun(Path workingDirectory, @Nullable CoverageRun whole) {
    this.workingDirectory = workingDirectory;
    this.whole = whole;
    plans = whole == null ? Collections.synchronizedMap(new WeakHashMap<>()) : whole.plans;
    totals = new Totals(workingDirectory);
  }

  /** Starts a part of this run, such as one test file's. Its counts are this run's too. */
  public CoverageRun newPart() {
    return new CoverageRun(workingDirectory, this);
  }

  /** Returns the counts so far, in a form that {@link #addSaved} takes in any checkout. */
  public synchronized byte[] save() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      totals.save(new DataOutputStream(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Adds counts that this release {@link #save saved}, of sources that have not changed since. */
  public void addSaved(byte[] saved) throws IOException {
    new RemoteCounters(this).receive(new DataInputStream(new ByteArrayInputStream(saved)));
  }

  /** Counters for one interpreter. */
  public Counters newCounters() {
    return new Counters(this);
  }

  Path workingDirectory() {
    return workingDirectory;
  }

  /** Null for a program that is in no file of the user's. */
  @SuppressWarnings("ReferenceEquality") // Probes belong to the very nodes, not to equal ones.
  @Nullable Plan planOf(Program program) {
    Source source = program.source();
    Path file = source.file();
    if (file == null) {
      return null;
    }
    Plan plan = plans.get(source);
    if (plan == null || plan.statements() != program.statements()) {
      ProbeMap probes = ProbeMap.of(program);
      plan =
          new Plan(
              program.statements(),
              probes,
              MeasuredFile.of(file, SourceResolver.real(file), source, probes.layout()));
      plans.put(source, plan);
    }
    return plan;
  }

  synchronized void add(MeasuredFile file, long[] counts) {
    long[] sums = totals.countersOf(file);
    for (int i = 0; i < counts.length; i++) {
      sums[i] += counts[i];
    }
    if (whole != null) {
      whole.add(file, counts);
    }
  }

  /**
   * Adds to {@code into} the lines whose counters differ, unless the file is not to be reported.
   */
  void addLines(MeasuredFile file, long[] before, long[] after, Map<String, BitSet> into) {
    String name = Arrays.equals(before, after) ? "" : reportedName(file);
    if (name.isEmpty()) {
      return;
    }
    BitSet lines = into.getOrDefault(name, new BitSet());
    for (Layout.Statement statement : file.layout().statements()) {
      if (before[statement.counter()] != after[statement.counter()]) {
        lines.set(statement.line());
      }
    }
    if (!lines.isEmpty()) {
      into.put(name, lines);
    }
  }

  /** Empty for a file that is left out. */
  private String reportedName(MeasuredFile file) {
    if (whole != null) {
      return whole.reportedName(file);
    }
    synchronized (this) {
      return totals.reportedName(file);
    }
  }

  /**
   * Returns the lines whose counts stand for a line of a Pyro file: those on which the statements
   * start that it is part of. There are none for a comment or a declaration.
   *
   * @throws dev.pyrotest.pyro.syntax.SyntaxError if the file is not valid Pyro
   */
  public static BitSet statementLines(Path file, int line) throws IOException {
    BitSet starts = new BitSet();
    for (StatementLines.Part part : StatementLines.of(Parser.parse(SourceFiles.read(file)))) {
      if (part.first() <= line && line <= part.last()) {
        starts.set((int) part.start());
      }
    }
    if (starts.get(line)) {
      starts.clear(0, line);
    }
    return starts;
  }

  /** Takes the messages of one recorder in another process. */
  public RemoteCounters newRemoteCounters() {
    return new RemoteCounters(this);
  }

  /**
   * Has every Pyro file at or under {@code root} reported, even if nothing loads it.
   *
   * @param root relative to the working directory
   * @return how many files there are
   * @throws IOException if it does not exist, or a folder in it cannot be read
   */
  public synchronized int addSources(Path root) throws IOException {
    List<Path> files = PyroFiles.under(workingDirectory.resolve(root));
    sources.addAll(files);
    return files.size();
  }

  /**
   * Has exactly these files reported, loaded or not, and no others.
   *
   * @param files absolute, or relative to the working directory
   */
  public synchronized void reportOnly(List<Path> files) {
    sourcesOnly = true;
    sources.clear();
    for (Path file : files) {
      sources.add(workingDirectory.resolve(file));
    }
    totals.reportOnly(sources);
  }

  /**
   * The counts that have been added so far.
   *
   * @param warnings told of misplaced exclusion comments, and of each doubt: a source that does not
   *     compile, could not be measured, or changed during the run
   */
  public synchronized CoverageResult result(Consumer<String> warnings) {
    doubts.clear();

    for (Path file : sources) {

      if (!totals.has(file) || !Files.exists(file)) {
        addUnloaded(file);
      }
    }
    CoverageResult result = totals.result(warnings, doubts);
    for (String doubt : doubts) {
      warnings.accept(doubt);
    }
    return result;
  }

  private void addUnloaded(Path file) {
    String cause;
    try {
      Source source = SourceFiles.read(file);
      totals.countersOf(
          MeasuredFile.of(
              file, SourceResolver.real(file), source, Layout.ofUnloaded(source, !sourcesOnly)));
      return;
    } catch (IOException e) {
      cause = IoErrors.cause(e);
    } catch (OutOfMemoryError e) {
      cause = "there is not enough memory to measure it; try PYROTEST_JAVA_OPTS=-Xmx4g";
    } catch (StackOverflowError e) {
      cause = "it is nested too deeply to measure";
    }
    String name = SourceResolver.shown(workingDirectory, file.normalize());
    doubts.add(name + " is missing from the coverage: " + cause);
  }
}
