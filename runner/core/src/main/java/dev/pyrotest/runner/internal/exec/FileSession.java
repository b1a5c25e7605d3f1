package dev.pyrotest.runner.internal.exec;

import dev.pyrotest.coverage.CoveredLines;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.StackFrame;
import dev.pyrotest.runner.internal.testing.Outcome;
import dev.pyrotest.runner.internal.testing.SubtestListener;
import java.util.List;

/**
 * One interpreter with one test file in it. One {@code PyroThread} calls {@link #load}, then the
 * tests one by one, then {@link #close}. Whatever goes wrong is a failure in the returned outcome.
 */
public interface FileSession {
  /**
   * Runs the top level.
   *
   * @param again whether an earlier session of this file was lost, so that coverage has counted the
   *     top level already
   */
  Outcome load(boolean again);

  /** Runs one attempt, counted from 1, of the file's test of this name. */
  Outcome runTest(String name, int attempt, SubtestListener subtests);

  /** Takes one sample of the file's benchmark of this name. */
  Outcome runBenchmark(String name);

  /**
   * From any thread, without blocking: asks the running call to return soon, with a failure of this
   * kind and message at the line that it is on. It has no effect on later calls.
   */
  void interrupt(Failure.Kind kind, String message);

  /**
   * From any thread: gives up on a call that ignored {@link #interrupt}, and frees what can be
   * freed, in place of {@link #close}.
   *
   * @return where the code was, innermost first, if that is known
   */
  List<StackFrame> abandon();

  /** From any thread: whether the code is being held up for another file's sake, or fuzzed. */
  default boolean isPaused() {
    return false;
  }

  /** From any thread, also once it is closed: the lines that have run since the last call. */
  default CoveredLines takeLines() {
    return CoveredLines.NONE;
  }

  /** Ends the session. It fails if the process that ran the file dies in the course of that. */
  Outcome close();
}
