package dev.pyrotest.reporters.internal.run;

import dev.pyrotest.runner.internal.event.Attempt;
import dev.pyrotest.runner.internal.event.BenchmarkResult;
import dev.pyrotest.runner.internal.event.RunEvent;
import dev.pyrotest.runner.internal.event.RunListener;
import dev.pyrotest.runner.internal.event.TestCase;
import dev.pyrotest.runner.internal.event.TestResult;
import dev.pyrotest.runner.internal.event.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Collects a run's events into a {@link RunRecord}. So that memory stays bounded, it keeps whole
 * outputs only up to a total, and after that just their two ends. Tests that fail have a total of
 * their own, which talkative passing tests cannot use up.
 */
public final class Recorder implements RunListener {
  static final long OUTPUT_BUDGET = 32 << 20;
  private static final int SHORT_OUTPUT = 500;

  private final List<String> options;
  private final List<FileRecord> files = new ArrayList<>();
  private final List<TestCase> listed = new ArrayList<>();
  private final List<Warning> warnings = new ArrayList<>();
  private final List<TestResult> results = new ArrayList<>();
  private final List<BenchmarkResult> benchmarks = new ArrayList<>();
  private RunEvent.@Nullable RunStarted start;
  private RunEvent.@Nullable RunFinished end;
  private long passingOutput;
  private long failingOutput;

  /** Creates a recorder for a run that was given {@link RunRecord#options()}. */
  public Recorder(List<String> options) {
    this.options = options;
  }

  @Override
  public void onEvent(RunEvent event) {
    if (event instanceof RunEvent.RunStarted started) {
      start = started;
    } else if (event instanceof RunEvent.TestFinished test) {
      results.add(keep(test.result()));
    } else if (event instanceof RunEvent.Warned warned) {
      warnings.add(warned.warning());
    } else if (event instanceof RunEvent.TestListed test) {
      listed.add(test.test());
    } else if (event instanceof RunEvent.BenchmarkFinished benchmark) {
      benchmarks.add(benchmark.result());
    } else if (event instanceof RunEvent.FileFinished file) {
      files.add(
          new FileRecord(
              new RunEvent.FileFinished(
                  file.file(), file.nanos(), keep(file.output(), false), file.assertions()),
              Objects.requireNonNull(start).seed(),
              List.copyOf(results),
              List.copyOf(benchmarks)));
      results.clear();
      benchmarks.clear();
    } else if (event instanceof RunEvent.RunFinished finished) {
      end = finished;
    }
  }

  /** Returns the record of the run, which must have finished. */
  public RunRecord record() {
    return new RunRecord(
        Objects.requireNonNull(start),
        options,
        files,
        listed,
        warnings,
        List.of(),
        Objects.requireNonNull(end));
  }

  private TestResult keep(TestResult result) {
    List<Attempt> attempts = new ArrayList<>();
    for (Attempt attempt : result.earlierAttempts()) {
      attempts.add(new Attempt(attempt.failures(), keep(attempt.output(), true), attempt.nanos()));
    }
    List<TestResult> subtests = new ArrayList<>();
    for (TestResult subtest : result.subtests()) {
      subtests.add(keep(subtest));
    }
    return new TestResult(
        result.test(),
        result.status(),
        result.failures(),
        result.skipReason(),
        result.notRun(),
        keep(result.output(), result.status().isFailure()),
        result.assertions(),
        result.nanos(),
        attempts,
        subtests,
        result.blockedTests());
  }

  private String keep(String output, boolean failing) {
    if (failing) {
      failingOutput += output.length();
    } else {
      passingOutput += output.length();
    }
    boolean fits = (failing ? failingOutput : passingOutput) <= OUTPUT_BUDGET;
    return fits ? output : UserText.shorten(output, SHORT_OUTPUT);
  }
}
