package dev.pyrotest.runner.internal.exec;

import dev.pyrotest.coverage.CoverageRun;
import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.runner.internal.binary.BinaryBackend;
import dev.pyrotest.runner.internal.binary.PyroBinary;
import dev.pyrotest.runner.internal.discovery.TestPlan;
import dev.pyrotest.runner.internal.event.Counts;
import dev.pyrotest.runner.internal.event.Progress;
import dev.pyrotest.runner.internal.event.RunEvent;
import dev.pyrotest.runner.internal.event.RunListener;
import dev.pyrotest.runner.internal.event.Stop;
import dev.pyrotest.runner.internal.event.Verdict;
import dev.pyrotest.runner.internal.event.Warning;
import dev.pyrotest.runner.internal.worker.WorkerBackend;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.runner.options.UsageException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Runs one test plan, once. This is the entry point for the command line and the TestEngine. */
public final class Runner {
  private static final long POLL_MILLIS = 15;
  private static final long PROGRESS_NANOS = 100_000_000;

  private final RunOptions options;
  private final StopSignal stop = new StopSignal();
  private final List<ExternalTests> externalTests = new ArrayList<>();
  private final List<RunListener> listeners = new ArrayList<>();
  private @Nullable Backend backend;
  private @Nullable Map<Path, Set<Path>> dependencies;
  private final Set<Warning> warnings = new LinkedHashSet<>();
  private @Nullable CoverageRun coverageRun;
  private @Nullable Coverage coverage;

  public Runner(RunOptions options) {
    this.options = options;
  }

  /**
   * Executes files through {@code custom} instead of the embedded Pyro, and closes it afterwards.
   */
  public Runner useBackend(Backend custom) {
    backend = custom;
    return this;
  }

  public Runner add(ExternalTests tests) {
    externalTests.add(tests);
    return this;
  }

  /** Adds a listener, and notes in a thread-safe map what each file imported or looked for. */
  public Runner observe(RunListener listener, Map<Path, Set<Path>> importsByFile) {
    listeners.add(listener);
    dependencies = importsByFile;
    return this;
  }

  /** From any thread, at any time: stops the running tests, and reports the rest as not run. */
  public void cancel() {
    stop.raise(Stop.INTERRUPTED);
  }

  /** The coverage of the finished run. */
  public Coverage coverage() {
    return coverage == null ? new Coverage() : coverage;
  }

  /**
   * Where the counts are summed: for a back end to add to, and to name further sources before the
   * run.
   */
  public CoverageRun coverageRun() {
    if (coverageRun == null) {
      coverageRun = new CoverageRun(options.workingDirectory());
    }
    return coverageRun;
  }

  /** What the user should hear of the finished run, though it changes no result. */
  public List<String> warnings() {
    return warnings.stream().map(Warning::summary).toList();
  }

  /** Blocks until the run is over, and returns its last event. */
  public RunEvent.RunFinished run(TestPlan plan, RunListener listener) throws UsageException {
    long start = System.nanoTime();
    listeners.add(listener);

    int files = plan.files().size();
    int slots = files + (externalTests.isEmpty() ? 0 : 1);
    EventQueue events =
        new EventQueue(slots, stop, options.has(Option.FAIL_FAST) || options.has(Option.DEBUG));
    ExternalRun external =
        externalTests.isEmpty()
            ? null
            : new ExternalRun(externalTests, options, events, files, stop);
    String ownPyro = options.text(Option.OWN_PYRO);
    if (backend == null && ownPyro != null) {
      backend =
          new BinaryBackend(
              PyroBinary.find(ownPyro, options.workingDirectory()), options, coverageRun());
    } else if (backend == null) {
      CoverageRun counts = options.coverage() ? coverageRun() : null;
      backend =
          options.has(Option.ISOLATED_MODE)
              ? new WorkerBackend(options, counts)
              : new EmbeddedBackend(options, counts);
    }
    Lanes lanes = new Lanes(options, plan.files(), backend, events, stop, dependencies);
    boolean listed = false;
    try {
      lanes.start();
      List<String> paths = options.paths().isEmpty() ? List.of(".") : options.paths();
      deliver(new RunEvent.RunStarted(paths, files, options.seed(), plan.shard()));
      for (RunEvent passedOver : plan.passedOver()) {
        deliver(passedOver);
      }
      for (Warning warning : plan.planWarnings()) {
        deliver(new RunEvent.Warned(warning));
      }
      long lastProgress = start;
      while (!events.isDrained()) {
        if (external != null && events.closedSlots() >= files) {
          external.supervise();
        }
        for (RunEvent event : events.take(POLL_MILLIS)) {
          listed |= event instanceof RunEvent.TestListed;
          deliver(event);
        }
        long now = System.nanoTime();
        if (now - lastProgress > PROGRESS_NANOS) {
          lastProgress = now;
          int done = Math.min(files, events.closedSlots());
          Progress progress =
              new Progress(done, files, events.counts(), lanes.running(), now - start);
          for (RunListener each : listeners) {
            each.onProgress(progress);
          }
        }
      }
    } finally {
      if (!events.isDrained()) {
        windDown(events, files);
      }
      lanes.close();
      backend.close();
    }
    if (options.coverage()) {
      coverage = coverageRun().coverage(this::warn);
      for (ExternalTests tests : externalTests) {
        tests.addCoverageTo(coverage);
      }
    }
    for (ExternalTests tests : externalTests) {
      tests.warnings().forEach(this::warn);
    }
    RunEvent.RunFinished end = conclude(plan, events, listed, System.nanoTime() - start);
    deliver(end);
    return end;
  }

  /** After a listener has thrown: leaves no test running. */
  private void windDown(EventQueue events, int files) {
    cancel();
    events.discard();
    long deadline = System.nanoTime() + Durations.nanos(5000);
    while (events.closedSlots() < files && System.nanoTime() - deadline < 0) {
      LockSupport.parkNanos(Durations.nanos(POLL_MILLIS));
    }
  }

  private RunEvent.RunFinished conclude(
      TestPlan plan, EventQueue events, boolean listed, long nanos) {
    Counts counts = events.counts();
    Stop stopped = stop.get() == Stop.FAIL_FAST && counts.notRun() == 0 ? null : stop.get();
    boolean benchmarked = events.benchmarks() > 0;
    if (options.runsBenchmarks()
        && !options.all(Option.BENCH_NAMES).isEmpty()
        && !benchmarked
        && !listed
        && plan.shard() == null) {
      warn(
          "no benchmark ran for --bench-names "
              + String.join(", ", options.all(Option.BENCH_NAMES)));
    }
    boolean noneAskedFor =
        options.all(Option.TEST_NAMES).contains(RunOptions.NO_TESTS)
            && (benchmarked || options.all(Option.BENCH_NAMES).isEmpty());
    boolean mayBeEmpty =
        options.has(Option.ALLOW_NO_TESTS)
            || plan.mayBeEmpty()
            // The plan knows nothing of the external tests in other shards.
            || (plan.shard() != null && !externalTests.isEmpty())
            || listed
            || noneAskedFor
            || (benchmarked && options.all(Option.TEST_NAMES).isEmpty());
    return new RunEvent.RunFinished(
        counts,
        nanos,
        stopped,
        Verdict.of(counts, stopped, options.has(Option.FAIL_ON_FLAKY), mayBeEmpty)
            .unless(options.has(Option.STRICT) && !warnings.isEmpty(), Verdict.WARNED));
  }

  private void warn(String message) {
    deliver(new RunEvent.Warned(Warning.of(message)));
  }

  private void deliver(RunEvent event) {
    if (event instanceof RunEvent.Warned warned && !warnings.add(warned.warning())) {
      return;
    }
    for (RunListener listener : listeners) {
      listener.onEvent(event);
    }
  }
}
