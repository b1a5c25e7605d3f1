package dev.pyrotest.runner.event;

/**
 * Totals of results, subtests included.
 *
 * @param notRun those among the skipped that the run did not reach
 * @param flaky those among the passed that failed first
 */
public record Counts(
    int passed, int failed, int errors, int skipped, int notRun, int flaky, long assertions) {
  public static final Counts NONE = new Counts(0, 0, 0, 0, 0, 0, 0);

  public int total() {
    return passed + failed + errors + skipped;
  }

  public Counts plus(Counts other) {
    return new Counts(
        passed + other.passed,
        failed + other.failed,
        errors + other.errors,
        skipped + other.skipped,
        notRun + other.notRun,
        flaky + other.flaky,
        assertions + other.assertions);
  }

  /** Adds a result and its subtests. */
  public Counts plus(TestResult result) {
    Status status = result.status();
    Counts sum =
        new Counts(
            passed + (status == Status.PASSED ? 1 : 0),
            failed + (status == Status.FAILED ? 1 : 0),
            errors + (status == Status.ERROR ? 1 : 0),
            skipped + (status == Status.SKIPPED ? 1 : 0),
            notRun + (result.notRun() ? 1 : 0),
            flaky + (result.flaky() ? 1 : 0),
            assertions + result.assertions());
    for (TestResult subtest : result.subtests()) {
      sum = sum.plus(subtest);
    }
    return sum;
  }
}
