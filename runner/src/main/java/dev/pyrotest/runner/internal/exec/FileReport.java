package dev.pyrotest.runner.internal.exec;

import dev.pyrotest.runner.internal.discovery.TestFile;
import dev.pyrotest.runner.internal.event.BenchmarkResult;
import dev.pyrotest.runner.internal.event.Failure;
import dev.pyrotest.runner.internal.event.Location;
import dev.pyrotest.runner.internal.event.RunEvent;
import dev.pyrotest.runner.internal.event.Status;
import dev.pyrotest.runner.internal.event.TestCase;
import dev.pyrotest.runner.internal.event.TestResult;
import dev.pyrotest.runner.internal.testing.declaration.Declaration;
import dev.pyrotest.runner.internal.testing.declaration.Expectation;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Emits one file's events, and keeps them well formed whatever happens to the file. */
final class FileReport {
  private final EventQueue events;
  private final int index;
  private final String file;
  private final long start = System.nanoTime();

  private boolean opened;
  private @Nullable TestCase started;
  private boolean failed;

  private String topLevelOutput = "";
  private long topLevelAssertions;

  FileReport(EventQueue events, int index, String file) {
    this.events = events;
    this.index = index;
    this.file = file;
  }

  /** Reports a file that need not or cannot run, and says whether this is one. */
  boolean settleWithoutRunning(TestFile parsed, RunOptions options) {
    TestCase whole = TestCase.ofFile(file);
    Expectation expectation = parsed.declarations().expectation();
    if (!parsed.problems().isEmpty()) {
      List<String> blocked = new ArrayList<>();
      for (Declaration test : parsed.tests()) {
        blocked.add(test.name());
      }
      finish(
          new TestResult(
              whole,
              Status.ERROR,
              parsed.problems(),
              "",
              false,
              "",
              0,
              0,
              List.of(),
              List.of(),
              blocked));
    } else if (options.has(Option.LIST)) {
      for (TestCase test : parsed.cases()) {
        emit(new RunEvent.TestListed(test));
      }
      for (Declaration benchmark : parsed.benchmarks()) {
        emit(new RunEvent.TestListed(parsed.caseOf(benchmark)));
      }
    } else if (expectation != null) {
      String unmet = expectation.judge(parsed.declarations().errors());
      Location place = new Location(file, expectation.line(), 0);
      List<Failure> failures =
          unmet == null ? List.of() : List.of(Failure.of(Failure.Kind.ASSERTION, unmet, place));
      if (parsed.selectedAsTest()) {
        finish(
            TestResult.of(
                whole, unmet == null ? Status.PASSED : Status.FAILED, failures, "", 0, 0));
      }
    } else if (options.has(Option.COMPILE_ONLY)) {
      finish(TestResult.of(whole, Status.PASSED, List.of(), "", 0, System.nanoTime() - start));
    } else {
      return false;
    }
    return true;
  }

  /** Does nothing if the test has started already, as before a retry. */
  void start(TestCase test) {
    if (started == null) {
      started = test;
      emit(new RunEvent.TestStarted(test));
    }
  }

  void finish(TestResult result) {
    start(result.test());
    started = null;
    failed |= result.status().isFailure();
    emit(new RunEvent.TestFinished(result));
  }

  /** Unlike a test's, a benchmark's failure does not keep the file's benchmarks from running. */
  void finishBenchmark(TestResult result) {

    start(result.test());
    started = null;
    emit(new RunEvent.TestFinished(result));
  }

  /** Reports trouble between tests as the file's error, unless a test is waiting for its retry. */
  void addError(List<Failure> failures) {
    if (started == null) {
      finish(TestResult.of(TestCase.ofFile(file), Status.ERROR, failures, "", 0, 0));
    }
  }

  /** Reports why the file cannot go on, against the test that has started or else the file. */
  void abort(Failure failure) {
    TestCase test = started == null ? TestCase.ofFile(file) : started;
    finish(TestResult.of(test, Status.ERROR, List.of(failure), "", 0, 0));
  }

  void benchmark(BenchmarkResult result) {
    emit(new RunEvent.BenchmarkFinished(file, result));
  }

  void topLevel(String output, long assertions) {
    topLevelOutput = output;
    topLevelAssertions = assertions;
  }

  /** Whether a test has failed. */
  boolean hasFailed() {
    return failed;
  }

  void close() {
    if (opened) {
      events.add(
          index,
          new RunEvent.FileFinished(
              file, System.nanoTime() - start, topLevelOutput, topLevelAssertions));
    }
    events.close(index);
  }

  private void emit(RunEvent event) {
    if (!opened) {
      opened = true;
      events.add(index, new RunEvent.FileStarted(file));
    }
    events.add(index, event);
  }
}
