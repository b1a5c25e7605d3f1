package dev.pyrotest.mutation.internal.trial;

import dev.pyrotest.mutation.internal.guard.SavedFiles;
import dev.pyrotest.mutation.internal.guard.ShellCommand;
import dev.pyrotest.mutation.internal.source.SourceSet;
import dev.pyrotest.mutation.internal.source.SourceUnderTest;
import dev.pyrotest.pyro.runtime.ProgramProbes;
import dev.pyrotest.pyro.runtime.Unwind;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.syntax.Function;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.Stmt;
import dev.pyrotest.pyro.syntax.SyntaxError;
import dev.pyrotest.pyro.syntax.SyntaxNode;
import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.mutants.MutantResult;
import dev.pyrotest.runner.mutants.MutantStatus;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs one test file with a mutant in place of its source.
 *
 * <p>The tests run in their usual order, so the outcome is that of the whole file. A test is left
 * out only if that provably changes nothing: it did not run the mutated code, it left no trace, and
 * all that came before it left the same state as without the mutant.
 */
final class MutantTrial extends SessionWatcher {
  /**
   * Each step may take this many times what its whole file took unmutated, and the extras below.
   */
  private static final int FACTOR = 10;

  /** Calls, rounds and statements: about half a second of the C interpreter. */
  private static final long EXTRA_WORK = 25_000_000;

  private static final int EXTRA_DEPTH = 30_000;
  private static final long EXTRA_BYTES = 256L << 20;
  private static final long EXTRA_NANOS = 10_000_000_000L;

  /** What clean-ups may do after their test has been stopped. */
  private static final int CLEANUP_SHARE = 10;

  /** Ends the code that was about to do what the unmutated code did not. */
  private static final class Forbidden extends Unwind {
    Forbidden(String reason) {
      super(reason);
    }
  }

  private final MutatedCode code;
  private final FileTrace trace;
  private final SavedFiles saved;
  private final int region;
  private final long[] statements = new long[1];
  private Consumer<String> timeOut = message -> {};

  /** Whether the state may differ from that of the unmutated run, so that every test must run. */
  private boolean diverged;

  private int reachingStepsLeft;
  private int skippableStepsLeft;
  private boolean comparing;
  private long workLimit;
  private long bytesLimit;
  private long passedNanos;
  private long waitedNanos;
  private long cpuNanosBefore = -1;
  private volatile String step = TOP_LEVEL;
  private volatile @Nullable Ruling stopped;

  /** If {@code whole}, no test is left out. */
  MutantTrial(
      SourceSet sources, MutatedCode code, FileTrace trace, SavedFiles saved, boolean whole) {
    super(sources);
    this.code = code;
    this.trace = trace;
    this.saved = saved;
    region = code.mutant.region();
    diverged = whole;
    for (FileTrace.Step known : trace.steps.values()) {
      reachingStepsLeft += known.regions.get(region) ? 1 : 0;
      skippableStepsLeft += known.regions.get(region) ? 0 : 1;
    }
  }

  /** The verdict that the trial itself has come to, whatever the results say; or null. */
  @Nullable Ruling stopped() {
    return stopped;
  }

  @Override
  public void opened(Vm vm, Consumer<String> stepTimeOut) {
    super.opened(vm, stepTimeOut);
    timeOut = stepTimeOut;
  }

  @Override
  public boolean stepStarts(String name) {
    FileTrace.Step known = trace.steps.get(name);
    boolean topLevel = name.equals(TOP_LEVEL);
    if (stopped != null && !topLevel) {
      return false;
    }
    // A step that comes again is a retry, or the start of a fresh interpreter.
    diverged |= known == null || (name.equals(step) ? workLimit > 0 : topLevel);
    comparing = false;
    if (known != null && !diverged && known.regions.get(region)) {
      reachingStepsLeft--;
      diverged = topLevel || known.leavesTraces || skippableStepsLeft == 0;
      comparing = !diverged;
    } else if (known != null && !diverged) {
      skippableStepsLeft--;
      if (!topLevel && (!known.leavesTraces || reachingStepsLeft == 0)) {
        return false;
      }
    }
    if (comparing) {
      watchForTraces();
    } else {
      ignoreTraces();
    }
    step = name;
    allow(
        FACTOR * (trace.work + trace.regionRuns) + EXTRA_WORK,
        FACTOR * trace.allocatedBytes + EXTRA_BYTES);
    return true;
  }

  @Override
  public void stepEnded() {
    diverged |= comparing && leftTraces();
  }

  private void allow(long work, long bytes) {
    workLimit = meter.count() + statements[0] + work;
    bytesLimit = allocatedBytes() + bytes;
  }

  @Override
  void checkWork() {
    // A loop that grows a string makes few rounds in all the time that it takes.
    if (allocatedBytes() > bytesLimit) {
      stopAsEndless("going by the memory that it allocated");
    } else if (meter.count() + statements[0] > workLimit) {
      stopAsEndless("going by its rounds and calls");
    }
  }

  @Override
  void loopRepeats() {
    if (!trace.spins && !trace.usesUnseen) {
      stopAsEndless("since a loop came back to the same state");
    }
  }

  /** The embedded Pyro would end this with a panic that a test may catch, but the reference not. */
  @Override
  void callsNest(int depth) {
    if (trace.depth < Vm.MAX_DEPTH
        && depth >= Math.min(Vm.MAX_DEPTH, FACTOR * trace.depth + EXTRA_DEPTH)) {
      stopAsEndless("since its calls were nested without end");
    }
  }

  private void stopAsEndless(String evidence) {
    String reason = "it was stopped as endless, " + evidence;
    allow(EXTRA_WORK / CLEANUP_SHARE, EXTRA_BYTES / CLEANUP_SHARE);
    stop(MutantStatus.TIMEOUT, reason);
    timeOut.accept(reason);
  }

  /**
   * For what no count can catch, such as a read that blocks. A wait for a processor is left out.
   */
  @Override
  public @Nullable String overdue(Thread thread, long nanos) {
    passedNanos += nanos;
    Thread.State state = thread.getState();
    waitedNanos += state == Thread.State.WAITING || state == Thread.State.TIMED_WAITING ? nanos : 0;
    long cpuNanos = ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId());
    cpuNanosBefore = cpuNanosBefore < 0 ? cpuNanos : cpuNanosBefore;
    long used = cpuNanos < 0 ? passedNanos : cpuNanos - cpuNanosBefore + waitedNanos;
    if (Math.min(used, passedNanos) <= FACTOR * trace.nanos + EXTRA_NANOS) {
      return null;
    }
    String reason = "it was stopped as endless, going by its time";
    stop(MutantStatus.TIMEOUT, reason);
    return reason;
  }

  private synchronized void stop(MutantStatus status, String reason) {
    if (stopped == null) {
      String name = step;
      TestCase test =
          trace.tests.stream()
              .filter(known -> known.name().equals(name))
              .findFirst()
              .orElse(TestCase.ofFile(trace.file.name()));
      stopped = new Ruling(status, reason, status.isDetected() ? test : null, false);
    }
  }

  @Override
  Program programOf(SourceUnderTest source, Source given) {
    try {
      return source.equals(code.mutant.source()) ? code.parse(given) : unmutated(source, given);
    } catch (SyntaxError error) {
      stop(MutantStatus.COMPILE_ERROR, String.valueOf(error.getMessage()));
      throw error;
    }
  }

  /** The mutant's statements count as work, so that a long round weighs more than a short one. */
  @Override
  @Nullable ProgramProbes probesOf(Program program) {
    return trace.probed && code.isTextOf(program) ? new StatementCounter(statements) : null;
  }

  @SuppressWarnings("ArrayRecordComponent") // The counter is meant to be shared.
  private record StatementCounter(long[] counters) implements ProgramProbes {
    @Override
    public int statement(Stmt statement) {
      return statement instanceof Stmt.Block ? NONE : 0;
    }

    @Override
    public int function(Function function) {
      return NONE;
    }

    @Override
    public int branch(SyntaxNode node) {
      return NONE;
    }
  }

  /** Code that reads the source as text, as for {@code $exec}, reads the mutant's. */
  @Override
  public Path standIn(Path path) {
    try {
      return code.mutant.source().equals(sources.find(path)) ? code.asFile() : path;
    } catch (IOException e) {
      stop(MutantStatus.RUNTIME_ERROR, String.valueOf(e.getMessage()));
      return path;
    }
  }

  @Override
  void writes(Path file) {
    if (sources.find(file) != null) {
      throw forbid("write to the source " + file);
    } else if (!trace.footprint.written.contains(file)) {
      throw forbid("write to " + file + ", which the unmutated test did not");
    }
    requireAllSaved();
  }

  @Override
  void starts(ShellCommand command, List<String> identity, Path directory) {
    if (!trace.footprint.hasCommand(identity)) {
      throw forbid(
          "run a command that the unmutated test did not, or in another folder or with other input: "
              + command);
    }
    requireAllSaved();
  }

  private void requireAllSaved() {
    if (saved.unsaved() != null) {
      throw forbid("change " + saved.unsaved() + ", of which no copy could be kept");
    }
  }

  private Forbidden forbid(String act) {
    String reason = MutantResult.STOPPED + act;
    stop(MutantStatus.IGNORED, reason);
    return new Forbidden(reason);
  }
}
