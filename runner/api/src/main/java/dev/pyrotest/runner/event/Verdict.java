package dev.pyrotest.runner.event;

import org.jspecify.annotations.Nullable;

/** What a whole run comes to, and so its exit code. Wrong usage never gets as far. */
public enum Verdict {
  PASSED(0),
  FAILED(1),
  /** Every test passed, but one only on a retry, and the options forbid that. */
  FLAKY(1),
  /** No test failed, but the run did not finish. */
  STOPPED(1),
  /** Every test passed, but there is a warning, and the options forbid that. */
  WARNED(1),
  /** Every test passed, but coverage is under a threshold. */
  COVERAGE_TOO_LOW(1),
  /** Every test passed, but the mutants missed their threshold, or could not all be judged. */
  MUTATION_FAILED(1),
  /** Every test passed, but there was no mutant to try. */
  NO_MUTANTS(3),
  /** Every test passed, but a report could not be written. */
  REPORT_LOST(2),
  NO_TESTS(3);

  private final int exitCode;

  Verdict(int exitCode) {
    this.exitCode = exitCode;
  }

  /** Decides. {@code mayBeEmpty} says that a run without tests is what was asked for. */
  public static Verdict of(
      Counts counts, @Nullable Stop stop, boolean failOnFlaky, boolean mayBeEmpty) {
    if (counts.failed() + counts.errors() > 0) {
      return FAILED;
    }
    if (stop != null || counts.notRun() > 0) {
      return STOPPED;
    }
    if (failOnFlaky && counts.flaky() > 0) {
      return FLAKY;
    }
    return counts.total() == 0 && !mayBeEmpty ? NO_TESTS : PASSED;
  }

  /** Returns {@code worse} in place of a pass if {@code condition} holds, and otherwise this. */
  public Verdict unless(boolean condition, Verdict worse) {
    return this == PASSED && condition ? worse : this;
  }

  /** Whether it is given only to a run whose tests alone would have made it pass. */
  public boolean followsPassingTests() {
    return this == WARNED
        || this == COVERAGE_TOO_LOW
        || this == MUTATION_FAILED
        || this == NO_MUTANTS
        || this == REPORT_LOST;
  }

  public int exitCode() {
    return exitCode;
  }
}
