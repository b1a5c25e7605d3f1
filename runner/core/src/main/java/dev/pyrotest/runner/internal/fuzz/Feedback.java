package dev.pyrotest.runner.internal.fuzz;

import dev.pyrotest.pyro.runtime.Instrumentation;
import dev.pyrotest.pyro.runtime.ProgramProbes;
import dev.pyrotest.pyro.syntax.Function;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Stmt;
import dev.pyrotest.pyro.syntax.SyntaxNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads what an example reached from one interpreter's coverage counters. A feature is a counter
 * and the power of two of what the example added to it. Every interpreter numbers them alike.
 */
final class Feedback implements Instrumentation {
  private static final int MAGNITUDES = 16;

  /** Numbers the counters of all files in one row. Safe for any thread. */
  static final class Numbering {
    private final Map<String, Integer> starts = new HashMap<>();
    private int next;

    synchronized int startOf(Program program, int counters) {
      Integer known = starts.putIfAbsent(program.source().file() + ":" + counters, next);
      if (known != null) {
        return known;
      }
      next += counters;
      return next - counters;
    }
  }

  private final class WatchedFile implements ProgramProbes {
    final ProgramProbes probes;
    final int start;
    final long[] before;

    WatchedFile(ProgramProbes probes, int start) {
      this.probes = probes;
      this.start = start;
      before = new long[probes.counters().length];
    }

    @Override
    public long[] counters() {
      return probes.counters();
    }

    @Override
    public int statement(Stmt statement) {
      return probes.statement(statement);
    }

    @Override
    public int function(Function function) {
      return probes.function(function);
    }

    @Override
    public int branch(SyntaxNode node) {
      int first = probes.branch(node);
      if (first != NONE) {
        branchCounters.set(start + first, start + first + 2);
      }
      return first;
    }
  }

  private final Instrumentation counters;
  private final Numbering numbering;
  private final SourceConstants constants;
  private final IdentityHashMap<ProgramProbes, WatchedFile> byProbes = new IdentityHashMap<>();
  private final List<WatchedFile> files = new ArrayList<>();
  private final BitSet branchCounters = new BitSet();
  private final BitSet reached = new BitSet();

  /** {@code constants} is given each program that is measured. */
  Feedback(Instrumentation counters, Numbering numbering, SourceConstants constants) {
    this.counters = counters;
    this.numbering = numbering;
    this.constants = constants;
  }

  @Override
  public @Nullable ProgramProbes probesFor(Program program) {
    ProgramProbes probes = counters.probesFor(program);
    if (probes == null || byProbes.containsKey(probes)) {
      return byProbes.get(probes);
    }
    WatchedFile file =
        new WatchedFile(probes, numbering.startOf(program, probes.counters().length));
    byProbes.put(probes, file);
    files.add(file);
    constants.addFrom(program);
    return file;
  }

  /** The features of all that ran since the last call. The next call reuses the set. */
  BitSet take() {
    reached.clear();
    for (WatchedFile file : files) {
      long[] now = file.counters();
      int end = now.length;
      for (int i = 0; i < end; i++) {
        // Most counters stand still, and this passes over them many at a time.
        int unchanged =
            now[i] != file.before[i] ? 0 : Arrays.mismatch(now, i, end, file.before, i, end);
        if (unchanged < 0) {
          break;
        }
        i += unchanged;
        int magnitude = Long.SIZE - 1 - Long.numberOfLeadingZeros(now[i] - file.before[i]);
        reached.set((file.start + i) * MAGNITUDES + Math.min(magnitude, MAGNITUDES - 1));
        file.before[i] = now[i];
      }
    }
    return reached;
  }

  static int counterOf(int feature) {
    return feature / MAGNITUDES;
  }

  /** The counters that count a branch, of the functions that have run. */
  BitSet branchCounters() {
    return branchCounters;
  }
}
