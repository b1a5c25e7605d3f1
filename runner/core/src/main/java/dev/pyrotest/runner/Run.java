package dev.pyrotest.runner;

import dev.pyrotest.coverage.CoverageResult;
import dev.pyrotest.runner.discovery.Discovery;
import dev.pyrotest.runner.discovery.Filters;
import dev.pyrotest.runner.discovery.LastFailures;
import dev.pyrotest.runner.discovery.PlannedFile;
import dev.pyrotest.runner.discovery.TestPlan;
import dev.pyrotest.runner.event.Counts;
import dev.pyrotest.runner.event.Progress;
import dev.pyrotest.runner.event.RunEvent;
import dev.pyrotest.runner.event.RunListener;
import dev.pyrotest.runner.event.Stop;
import dev.pyrotest.runner.event.StopSignal;
import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.event.Verdict;
import dev.pyrotest.runner.event.Warning;
import dev.pyrotest.runner.internal.affected.AffectedFiles;
import dev.pyrotest.runner.internal.affected.Input;
import dev.pyrotest.runner.internal.affected.ResultStore;
import dev.pyrotest.runner.internal.exec.Backend;
import dev.pyrotest.runner.internal.exec.EventQueue;
import dev.pyrotest.runner.internal.exec.Scheduler;
import dev.pyrotest.runner.internal.fuzz.Fuzzing;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.runner.options.UsageException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One run of tests, from its plan to its verdict. A {@link Runner} makes it, and it is used once.
 */
public final class Run {
  /** Events gather for this long, which spares a thread switch for each. */
  private static final long POLL_NANOS = 10_000_000;

  private static final long PROGRESS_NANOS = 100_000_000;
  private static final long WIND_DOWN_NANOS = 5_000_000_000L;

  private final RunOptions options;
  private final Backend backend;
  private final RunCoverage coverage;
  private final @Nullable OtherTests others;
  private final @Nullable ResultStore store;
  private final StopSignal stop;
  private final EventQueue queue;

  /** By their text, since the first hash of a record takes tens of milliseconds to link. */
  private final Set<String> warnings = new HashSet<>();

  private final Filters filters;
  private RunListener listener = event -> {};
  private volatile @Nullable AffectedFiles affected;
  private @Nullable CoveringTests covering;
  private boolean listed;
  private boolean benchmarked;

  Run(
      RunOptions options,
      Backend backend,
      RunCoverage coverage,
      @Nullable OtherTests others,
      @Nullable ResultStore store,
      LongSupplier clock) {
    this.store = store;
    this.options = options;
    this.backend = backend;
    this.coverage = coverage;
    this.others = others;
    stop = new StopSignal(options.number(Option.TIMEOUT), clock);
    queue = new EventQueue(stop, options.has(Option.FAIL_FAST) || options.has(Option.DEBUG));
    filters = new Filters(options);
  }

  Run narrowedTo(CoveringTests tests) {
    covering = tests;
    return this;
  }

  /** Adds a listener, which hears each event before the one that {@link #execute} is given. */
  public void observe(RunListener observer) {
    listener = listener.and(observer);
  }

  /** From any thread: what the files have used so far, if the run keeps a record. */
  public Map<Input, String> inputs() {
    AffectedFiles recorded = affected;
    return recorded == null ? Map.of() : recorded.inputs();
  }

  /** From any thread, at any time: stops the running tests, and reports the rest as not run. */
  public void cancel() {
    stop.raise(Stop.INTERRUPTED);
  }

  /** Finds the files that the options name, within the run's time. */
  public TestPlan plan() throws UsageException {
    TestPlan plan = Discovery.plan(options, stop);
    plan = covering == null ? plan : covering.narrow(plan, stop);
    return options.has(Option.LAST_FAILED) ? new LastFailures(options).narrow(plan) : plan;
  }

  /** The sources that coverage is to report, whether or not a test loads them. */
  public List<Path> measuredFiles() {
    return List.copyOf(coverage.sources);
  }

  /** The coverage of the finished run, which is empty unless the options ask for it. */
  public CoverageResult coverage() {
    return coverage.measured();
  }

  /** Blocks until the run is over, and returns its last event. Events come on this thread. */
  public RunEvent.RunFinished execute(TestPlan plan, RunListener events) {
    long start = stop.now();
    listener = listener.and(events);
    List<String> files = new ArrayList<>();
    for (PlannedFile file : plan.files()) {
      files.add(file.name());
    }
    Thread caller = Thread.currentThread();
    Runnable wakeAtTheEnd =
        () -> LockSupport.unpark(queue.finishedFiles() == files.size() ? caller : null);
    affected =
        store == null ? null : new AffectedFiles(options, store, coverage.counts(), plan.files());
    Scheduler scheduler =
        new Scheduler(
            options, plan.files(), backend, queue, stop, wakeAtTheEnd, coverage.counts(), affected);
    try {
      if (!options.fuzzes()) {
        scheduler.start();
      }
      deliver(
          new RunEvent.RunStarted(
              options.paths().isEmpty() ? List.of(".") : options.paths(),
              files,
              options.seed(),
              plan.shard()));
      for (RunEvent note : plan.notes()) {
        deliver(note);
      }
      if (options.fuzzes()) {
        Fuzzing fuzzing = new Fuzzing(options, stop, this::deliver);
        try {
          fuzzing.run(plan.files());
          queue.amendResults(fuzzing::insistOnFinds);
        } finally {
          scheduler.start();
        }
      }
      relay(scheduler, files.size(), start);
    } finally {
      // Only if a listener has thrown are there tests left to stop.
      long deadline = System.nanoTime() + WIND_DOWN_NANOS;
      while (queue.finishedFiles() < files.size() && System.nanoTime() - deadline < 0) {
        cancel();
        LockSupport.parkNanos(POLL_NANOS);
      }
      scheduler.close();
      backend.close();
    }
    RunEvent.RunFinished end = conclude(plan, start);
    deliver(end);
    return end;
  }

  /** Hands events to the listener until every test is over. */
  private void relay(Scheduler scheduler, int files, long start) {
    OtherTestsThread rest =
        others == null ? null : new OtherTestsThread(others, options, queue, stop);
    long lastProgress = System.nanoTime();
    for (boolean over = false; !over; ) {
      over = queue.finishedFiles() >= files && (rest == null || rest.supervise());
      for (RunEvent event : queue.take()) {
        deliver(event);
      }
      long now = System.nanoTime();
      if (now - lastProgress > PROGRESS_NANOS) {
        lastProgress = now;
        int done = Math.min(files, queue.finishedFiles());
        listener.onProgress(
            new Progress(done, files, queue.counts(), scheduler.running(), stop.now() - start));
      }
      LockSupport.parkNanos(over ? 0 : POLL_NANOS);
      if (Thread.interrupted()) {
        cancel();
      }
    }
  }

  private RunEvent.RunFinished conclude(TestPlan plan, long start) {
    Counts counts = queue.counts();
    Stop stopped = stop.get() == Stop.FAIL_FAST && counts.notRun() == 0 ? null : stop.get();
    List<String> missed =
        coverage.conclude(others, warning -> deliver(new RunEvent.Warned(warning)));
    if (others != null) {
      others.warnings().forEach(this::warn);
      if (plan.shard() == null && stopped == null) {
        filters.unmatched(plan.files()).forEach(this::warn);
      }
    }
    boolean named =
        options.has(Option.TEST_NAMES) || options.has(Option.MATCH) || options.has(Option.TAG);
    boolean noneAskedFor = options.all(Option.TEST_NAMES).contains(RunOptions.NO_TESTS);
    boolean mayBeEmpty =
        options.has(Option.ALLOW_NO_TESTS)
            || plan.mayBeEmpty()
            // The plan knows nothing of the JVM tests in other shards.
            || (plan.shard() != null && others != null)
            || listed
            || (benchmarked ? noneAskedFor || !named : noneAskedFor && !options.runsBenchmarks());
    Verdict verdict =
        Verdict.of(counts, stopped, options.has(Option.FAIL_ON_FLAKY), mayBeEmpty)
            .unless(!missed.isEmpty(), Verdict.COVERAGE_TOO_LOW)
            .unless(options.has(Option.STRICT) && !warnings.isEmpty(), Verdict.WARNED);
    return new RunEvent.RunFinished(counts, stop.now() - start, stopped, verdict, missed);
  }

  private void warn(String message) {
    deliver(new RunEvent.Warned(Warning.of(message)));
  }

  private void deliver(RunEvent event) {
    listed |= event instanceof RunEvent.TestListed;
    benchmarked |= event instanceof RunEvent.BenchmarkFinished;
    if (event instanceof RunEvent.OfTest about && about.test().kind() == TestCase.Kind.JVM) {
      filters.sawJvmTest(about.test());
    }
    if (!(event instanceof RunEvent.Warned warned) || warnings.add(warned.warning().summary())) {
      listener.onEvent(event);
    }
  }
}
