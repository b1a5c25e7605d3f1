package dev.pyrotest.runner.internal.fuzz;

/**
 * A property or fuzz loop that ran to its end on random examples.
 *
 * @param scope the full name of the test or subtest that it is in; empty at the top level
 * @param number which of that scope's targets it is, from 1
 * @param toleratesPanics whether it is a fuzz loop whose test passes although rounds panic
 * @param nanosPerExample the mean
 */
record FuzzTarget(String scope, long number, boolean toleratesPanics, long nanosPerExample) {
  private static final long LEAST_SECONDS = 2;

  /** The time after which an example counts as a hang: that of 100 usual ones, or more. */
  long limitSeconds() {
    return Math.max(LEAST_SECONDS, nanosPerExample / 10_000_000);
  }
}
