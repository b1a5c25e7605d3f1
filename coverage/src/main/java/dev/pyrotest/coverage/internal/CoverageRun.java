package dev.pyrotest.coverage.internal;

import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.lcov.internal.IoErrors;
import dev.pyrotest.lcov.internal.SourcePaths;
import dev.pyrotest.pyro.internal.syntax.Attribute;
import dev.pyrotest.pyro.internal.syntax.Parser;
import dev.pyrotest.pyro.internal.syntax.Program;
import dev.pyrotest.pyro.internal.syntax.Source;
import dev.pyrotest.pyro.internal.syntax.Stmt;
import dev.pyrotest.pyro.internal.syntax.SyntaxError;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The coverage of one run: the sum of what its interpreters' {@link Recorder}s have counted, here
 * or in other processes. Safe for any thread.
 */
public final class CoverageRun {
  /** A program's probes, worked out once for all the interpreters that load it. */
  record Plan(List<Stmt> statements, ProbeMap probes, MeasuredFile file) {}

  private final Path workingDirectory;
  private final Totals totals;
  private final Map<Source, Plan> plans = Collections.synchronizedMap(new WeakHashMap<>());
  private final Set<Path> sources = new TreeSet<>();

  /** Starts a run that reports paths relative to {@code workingDirectory}. */
  public CoverageRun(Path workingDirectory) {
    this.workingDirectory = workingDirectory;
    totals = new Totals(workingDirectory);
  }

  /** Counters for one interpreter. */
  public Recorder newRecorder() {
    return new Recorder(this);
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
      plan = new Plan(program.statements(), probes, MeasuredFile.of(file, source, probes.layout()));
      plans.put(source, plan);
    }
    return plan;
  }

  synchronized void add(MeasuredFile file, long[] counts) {
    long[] sums = totals.countersOf(file);
    for (int i = 0; i < counts.length; i++) {
      sums[i] += counts[i];
    }
  }

  /** Takes the messages of one recorder in another process. */
  public Receiver newReceiver() {
    return new Receiver(this);
  }

  /**
   * Has every Pyro file at or under {@code root} reported, even if nothing loads it.
   *
   * @param root relative to the working directory
   * @return how many files there are
   * @throws IOException if it does not exist, or a folder in it cannot be read
   */
  public synchronized int addSources(Path root) throws IOException {
    List<Path> files = SourceFiles.under(workingDirectory.resolve(root));
    sources.addAll(files);
    return files.size();
  }

  /**
   * The counts that have been added so far.
   *
   * @param warnings told of misplaced exclusion comments, and of sources that cannot be measured
   */
  public synchronized Coverage coverage(Consumer<String> warnings) {
    List<Path> unloaded = new ArrayList<>();
    for (Path file : sources) {
      if (!totals.has(file)) {
        unloaded.add(file);
      }
    }
    for (Path file : unloaded) {
      addUnloaded(file, warnings);
    }
    return totals.coverage(warnings);
  }

  private void addUnloaded(Path file, Consumer<String> warnings) {
    String name = new SourcePaths(workingDirectory).relative(file.toString());
    try {
      Source source = SourceFiles.read(file);
      totals.countersOf(MeasuredFile.of(file, source, layoutOf(source)));
    } catch (IOException e) {
      warnings.accept(name + " is missing from the coverage: " + IoErrors.cause(e));
    }
  }

  /**
   * A file that does not parse has never run, so all its text counts as missed, unless by design.
   */
  private static Layout layoutOf(Source source) {
    try {
      return ProbeMap.of(Parser.parse(source)).layout();
    } catch (SyntaxError error) {
      List<Layout.Statement> lines = new ArrayList<>();
      for (Attribute attribute : Parser.leadingAttributes(source)) {
        if (attribute.name().equals("expect")) {
          return new Layout(lines, List.of(), List.of(), List.of());
        }
      }
      for (int line = 1, last = source.line(source.bytes().length); line <= last; line++) {
        String text = source.lineText(line).strip();
        if (!text.isEmpty() && !text.startsWith("#")) {
          lines.add(new Layout.Statement(lines.size(), line));
        }
      }
      String warning =
          source.line(error.offset())
              + ": all of the file counts as missed, as it has a syntax error: "
              + error.getMessage();
      return new Layout(lines, List.of(), List.of(), List.of(warning));
    }
  }
}
