package dev.pyrotest.runner.event;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A finished run: what the report files are written from, and what a JSON report is read back to.
 *
 * @param options the command-line words that a rerun of one test needs
 * @param listed the tests that {@code --list} named
 * @param merged the runs that this one was merged from, or none
 */
public record RunRecord(
    RunEvent.RunStarted start,
    List<String> options,
    List<FileRecord> files,
    List<RunEvent.TestListed> listed,
    List<Warning> warnings,
    List<Part> merged,
    RunEvent.RunFinished end) {
  /** What is kept of each run in a merged report, besides its files. */
  public record Part(@Nullable Shard shard, long seed, long nanos) {}

  /** The same run, with {@code worse} in place of a pass if {@code condition} holds. */
  public RunRecord unless(boolean condition, Verdict worse) {
    Verdict verdict = end.verdict().unless(condition, worse);
    return new RunRecord(
        start,
        options,
        files,
        listed,
        warnings,
        merged,
        new RunEvent.RunFinished(
            end.counts(), end.nanos(), end.stop(), verdict, end.missedThresholds()));
  }

  /** Sends the run's events to a listener again. */
  public void replay(RunListener listener) {
    listener.onEvent(start);
    for (Warning warning : warnings) {
      listener.onEvent(new RunEvent.Warned(warning));
    }
    for (FileRecord file : files) {
      file.replay(listener);
    }
    listener.onEvent(end);
  }

  /** Returns every result in order, subtests included. */
  public List<TestResult> allResults() {
    List<TestResult> all = new ArrayList<>();
    for (FileRecord file : files) {
      for (TestResult result : file.results()) {
        all.addAll(result.flatten());
      }
    }
    return all;
  }

  /** Whether the files were only compiled, so that a pass says nothing of their tests. */
  public boolean compiledOnly() {
    return options.contains("--compile-only");
  }
}
