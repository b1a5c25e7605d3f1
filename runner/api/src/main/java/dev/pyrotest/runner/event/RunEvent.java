package dev.pyrotest.runner.event;

import dev.pyrotest.coverage.CoveredLines;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something that happened in a run, told as it happens. Files that run at once interleave, and
 * {@link FileOrder} puts them one after another. Within a file the order is:
 *
 * <pre>
 * FileStarted (TestStarted subtest* TestFinished | TestListed | BenchmarkFinished)*
 *     SnapshotsUpdated? FileFinished
 * subtest = SubtestStarted subtest* SubtestFinished
 * </pre>
 */
public sealed interface RunEvent {

  /**
   * The first event.
   *
   * @param paths the files and folders that were asked for
   * @param files the Pyro files that are planned, in their order
   */
  record RunStarted(List<String> paths, List<String> files, long seed, @Nullable Shard shard)
      implements RunEvent {}

  /** The scan left out a file or folder. */
  record PassedOver(String path, String reason) implements RunEvent {}

  /** May come anywhere between the first event and the last. The same warning comes only once. */
  record Warned(Warning warning) implements RunEvent {}

  /**
   * How far {@code --fuzz} has come with a property or fuzz loop. These come every few seconds and
   * at the end of each, before any file starts.
   *
   * @param number which of the test's properties and fuzz loops it is, from 1
   * @param corpus how many examples are kept to be mutated
   * @param branches how many the examples have reached
   */
  record Fuzzed(
      String file, String test, long number, long nanos, long examples, int corpus, int branches)
      implements RunEvent {}

  /** An event that belongs to a test file. */
  sealed interface InFile extends RunEvent {
    String file();
  }

  /** An event about one test. */
  sealed interface OfTest extends InFile {
    TestCase test();

    @Override
    default String file() {
      return test().file();
    }
  }

  /**
   * A file starts.
   *
   * @param reason in a run of the affected files, why this is one; otherwise empty
   */
  record FileStarted(String file, String reason) implements InFile {
    public FileStarted(String file) {
      this(file, "");
    }
  }

  /** Comes once before each {@link TestFinished}, also for a test that is skipped or retried. */
  record TestStarted(TestCase test) implements OfTest {}

  /**
   * A subtest of the test that has started. Only those of its last attempt are told.
   *
   * @param depth 1 if {@code parent} is the test itself
   */
  record SubtestStarted(TestCase test, TestCase parent, int depth) implements OfTest {}

  record SubtestFinished(TestResult result, TestCase parent, int depth) implements OfTest {
    @Override
    public TestCase test() {
      return result.test();
    }
  }

  /** A test ended. Its result holds those of its subtests again. */
  record TestFinished(TestResult result) implements OfTest {
    @Override
    public TestCase test() {
      return result.test();
    }
  }

  /** A test that would run, with the lines that it spans. Only a run that lists tests has these. */
  record TestListed(TestCase test, int firstLine, int lastLine) implements OfTest {}

  record BenchmarkFinished(String file, BenchmarkResult result) implements InFile {}

  /** {@code -u} has changed the snapshots that are stored at {@code path}. */
  record SnapshotsUpdated(String file, String path, int written, int removed) implements InFile {}

  /**
   * A file ended.
   *
   * @param output what the top level of a file with tests printed, unless a result already holds it
   * @param assertions those of that top level, which are in the run's total but in no result
   * @param covered the lines that ran outside its tests, as it was loaded; null unless asked for
   */
  record FileFinished(
      String file, long nanos, String output, long assertions, @Nullable CoveredLines covered)
      implements InFile {}

  /**
   * The last event, however the run ended.
   *
   * @param missedThresholds a sentence for each reason why a threshold is not met
   */
  record RunFinished(
      Counts counts,
      long nanos,
      @Nullable Stop stop,
      Verdict verdict,
      List<String> missedThresholds)
      implements RunEvent {}
}
