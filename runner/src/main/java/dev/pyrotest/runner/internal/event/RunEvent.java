package dev.pyrotest.runner.internal.event;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something that happened in a run. The order never depends on timing, and files never interleave:
 *
 * <pre>
 * RunStarted PassedOver*
 *   (FileStarted (TestStarted TestFinished | TestListed | BenchmarkFinished)* FileFinished)*
 * RunFinished
 * </pre>
 *
 * <p>The events of the first unfinished file arrive as they happen.
 */
public sealed interface RunEvent {
  /**
   * The first event.
   *
   * @param paths the files and folders that were asked for
   * @param files how many Pyro files are planned
   */
  record RunStarted(List<String> paths, int files, long seed, @Nullable Shard shard)
      implements RunEvent {}

  /** The scan left out a file or folder. */
  record PassedOver(String path, String reason) implements RunEvent {}

  /** May come anywhere between the first event and the last. The same warning comes only once. */
  record Warned(Warning warning) implements RunEvent {}

  /** A file that has something to report. One in which no test is selected has no events. */
  record FileStarted(String file) implements RunEvent {}

  /** Comes once before each {@link TestFinished}, also for a test that is skipped or retried. */
  record TestStarted(TestCase test) implements RunEvent {}

  /** A test ended. Its subtests are inside the result and have no events of their own. */
  record TestFinished(TestResult result) implements RunEvent {}

  /** A test that would run. Only a run that lists tests has these. */
  record TestListed(TestCase test) implements RunEvent {}

  record BenchmarkFinished(String file, BenchmarkResult result) implements RunEvent {}

  /**
   * A file ended.
   *
   * @param output what the top level of a file with tests printed, unless a result already holds it
   * @param assertions those of that top level, which are in the run's total but in no result
   */
  record FileFinished(String file, long nanos, String output, long assertions)
      implements RunEvent {}

  /** The last event, however the run ended. */
  record RunFinished(Counts counts, long nanos, @Nullable Stop stop, Verdict verdict)
      implements RunEvent {}
}
