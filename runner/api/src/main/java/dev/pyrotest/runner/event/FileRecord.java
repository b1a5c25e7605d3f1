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
}
