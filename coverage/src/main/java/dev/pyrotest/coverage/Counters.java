package dev.pyrotest.coverage;

import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.pyro.runtime.Instrumentation;
import dev.pyrotest.pyro.runtime.ProgramProbes;
import dev.pyrotest.pyro.syntax.Function;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Stmt;
import dev.pyrotest.pyro.syntax.SyntaxNode;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The counters of one interpreter. Only the interpreter writes them, and they never go back, so any
 * thread may take what is new at any time, even from code that is stuck, and no count is lost or
 * taken twice.
 */
public final class Counters implements Instrumentation {
  private static final long[] NOT_MARKED = {};

  private static final class FileCounters implements ProgramProbes {
    final CoverageRun.Plan plan;
    final long[] counters;
    final long[] taken;

    /** The counters as they were at the last {@link Counters#takeLines}. */
    long[] marked;

    boolean announced;

    FileCounters(CoverageRun.Plan plan) {
      this.plan = plan;
      counters = new long[plan.file().layout().size()];
      taken = new long[counters.length];
      marked = NOT_MARKED;
    }

    @Override
    public long[] counters() {
      return counters;
    }

    @Override
    public int statement(Stmt statement) {
      return plan.probes().counter(statement);
    }

    @Override
    public int function(Function function) {
      return plan.probes().counter(function);
    }

    @Override
    public int branch(SyntaxNode node) {
      return plan.probes().branch(node);
    }

    /** Returns what is new since the last call. */
    long[] take() {
      long[] fresh = new long[counters.length];
      for (int i = 0; i < fresh.length; i++) {
        fresh[i] = counters[i] - taken[i];
        taken[i] += fresh[i];
      }
      return fresh;
    }
  }

  private final CoverageRun run;
  private final List<FileCounters> files = new ArrayList<>();
  private final IdentityHashMap<CoverageRun.Plan, FileCounters> byPlan = new IdentityHashMap<>();

  Counters(CoverageRun run) {
    this.run = run;
  }

  @Override
  public synchronized @Nullable ProgramProbes probesFor(Program program) {
    CoverageRun.Plan plan = run.planOf(program);
    if (plan == null) {
      return null;
    }
    FileCounters file = byPlan.get(plan);
    if (file == null) {
      file = new FileCounters(plan);
      byPlan.put(plan, file);
      files.add(file);
    }
    return file;
  }

  /** Adds what is new to the run. */
  public synchronized void flush() {
    for (FileCounters file : files) {
      run.add(file.plan.file(), file.take());
    }
  }

  /** Returns the lines that have run since the last call, whatever else has been taken. */
  public synchronized CoveredLines takeLines() {
    Map<String, BitSet> lines = new HashMap<>();
    for (FileCounters file : files) {
      if (!Arrays.equals(file.marked, file.counters)) {
        long[] before = Arrays.copyOf(file.marked, file.counters.length);
        file.marked = file.counters.clone();
        run.addLines(file.plan.file(), before, file.marked, lines);
      }
    }
    return new CoveredLines(lines);
  }

  /** Keeps what is new out of the run, as for a top level that another interpreter has counted. */
  public synchronized void discard() {
    for (FileCounters file : files) {
      System.arraycopy(file.counters, 0, file.taken, 0, file.taken.length);
    }
  }

  /** Writes what is new as one message. One {@link RemoteCounters} must read them all, in order. */
  public synchronized void send(DataOutput out) throws IOException {
    out.writeInt(files.size());
    for (FileCounters file : files) {
      if (!file.announced) {
        file.plan.file().write(out);
        file.announced = true;
      }
      writeCounts(file.take(), out);
    }
  }

  static void writeCounts(long[] counts, DataOutput out) throws IOException {
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] != 0) {
        out.writeInt(i);
        out.writeLong(counts[i]);
      }
    }
    out.writeInt(ProgramProbes.NONE);
  }

  /**
   * The LCOV text of {@link #coverage}. A name that ends in {@code .pyro} selects that file's
   * section, and any other is the test name.
   */
  public String report(String name) {
    Coverage coverage = coverage();
    if (!name.endsWith(".pyro")) {
      return CoverageReports.lcov(coverage, name);
    }
    SourceResolver sources = new SourceResolver(run.workingDirectory());
    coverage.retain(path -> sources.identity(path).equals(sources.identity(name)));
    return CoverageReports.lcov(coverage, "");
  }

  /** All that this interpreter has counted, whether or not the run has it yet. */
  public synchronized Coverage coverage() {
    CoverageRun own = new CoverageRun(run.workingDirectory());
    for (FileCounters file : files) {
      own.add(file.plan.file(), file.counters);
    }
    return own.result(warning -> {}).counts();
  }
}
