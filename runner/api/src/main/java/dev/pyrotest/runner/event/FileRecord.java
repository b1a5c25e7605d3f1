package dev.pyrotest.runner.event;

import java.util.List;

/**
 * What one file came to.
 *
 * @param seed that of the run, which in a merged report may differ from file to file
 */
public record FileRecord(
    RunEvent.FileFinished end,
    long seed,
    List<TestResult> results,
    List<BenchmarkResult> benchmarks) {
  public String name() {
    return end.file();
  }

  /** Sends the file's events to a listener again. */
  public void replay(RunListener listener) {
    listener.onEvent(new RunEvent.FileStarted(name()));
    for (TestResult result : results) {
      listener.onEvent(new RunEvent.TestStarted(result.test()));
      replaySubtests(result, 1, listener);
      listener.onEvent(new RunEvent.TestFinished(result));
    }
    for (BenchmarkResult benchmark : benchmarks) {
      listener.onEvent(new RunEvent.BenchmarkFinished(name(), benchmark));
    }
    listener.onEvent(end);
  }

  private static void replaySubtests(TestResult parent, int depth, RunListener listener) {
    for (TestResult subtest : parent.subtests()) {
      listener.onEvent(new RunEvent.SubtestStarted(subtest.test(), parent.test(), depth));
      replaySubtests(subtest, depth + 1, listener);
      listener.onEvent(new RunEvent.SubtestFinished(subtest, parent.test(), depth));
    }
  }
}
