package dev.pyrotest.runner.internal.event;

import org.jspecify.annotations.Nullable;

/** What a whole run comes to, and so its exit code. Wrong usage never gets as far. */
public enum Verdict {
  PASSED(0),
  FAILED(1),
  /** Every test passed, but one only on a retry, and the options forbid that. */
  FLAKY(1),
  /** No test failed, but the run did not finish. */
  STOPPED(1),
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

  public int exitCode() {
    return exitCode;
  }
}
