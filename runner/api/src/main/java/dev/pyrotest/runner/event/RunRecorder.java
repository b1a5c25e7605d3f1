package dev.pyrotest.runner.event;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Collects a run's events into a {@link RunRecord}. It needs them in {@link FileOrder}. */
public final class RunRecorder implements RunListener {
  private final List<String> options;
  private final List<FileRecord> files = new ArrayList<>();
  private final List<RunEvent.TestListed> listed = new ArrayList<>();
  private final List<Warning> warnings = new ArrayList<>();
  private final List<TestResult> results = new ArrayList<>();
  private final List<BenchmarkResult> benchmarks = new ArrayList<>();
  private RunEvent.@Nullable RunStarted start;
  private RunEvent.@Nullable RunFinished end;

  /** Creates a recorder for a run that was given {@link RunRecord#options()}. */
  public RunRecorder(List<String> options) {
    this.options = options;
  }

  @Override
  public void onEvent(RunEvent event) {
    if (event instanceof RunEvent.RunStarted started) {
      start = started;
    } else if (event instanceof RunEvent.TestFinished test) {
      results.add(test.result());
    } else if (event instanceof RunEvent.Warned warned) {
      warnings.add(warned.warning());
    } else if (event instanceof RunEvent.TestListed test) {
      listed.add(test);
    } else if (event instanceof RunEvent.BenchmarkFinished benchmark) {
      benchmarks.add(benchmark.result());
    } else if (event instanceof RunEvent.FileFinished file) {
      long seed = Objects.requireNonNull(start).seed();
      files.add(new FileRecord(file, seed, List.copyOf(results), List.copyOf(benchmarks)));
      results.clear();
      benchmarks.clear();
    } else if (event instanceof RunEvent.RunFinished finished) {
      end = finished;
    }
  }

  /** Returns the record of the run, which must have finished. */
  public RunRecord record() {
    Collections.sort(warnings);
    return new RunRecord(
        Objects.requireNonNull(start),
        options,
        files,
        listed,
        warnings,
        List.of(),
        Objects.requireNonNull(end));
  }
}
