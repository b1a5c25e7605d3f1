package dev.pyrotest.runner.internal.event;

import java.util.ArrayList;
import java.util.List;

/**
 * How one test ended. All but {@code earlierAttempts} describes its last attempt.
 *
 * @param skipReason why it was skipped; empty if it was not, or if no reason was given
 * @param notRun whether it counts as skipped only because the run stopped early
 * @param output what it printed, to either stream, up to the output limit
 * @param assertions how many it made itself, without those of its subtests
 * @param subtests each of which counts as a test of its own
 * @param blockedTests for a file's error, the names of the tests that could not run
 */
public record TestResult(
    TestCase test,
    Status status,
    List<Failure> failures,
    String skipReason,
    boolean notRun,
    String output,
    long assertions,
    long nanos,
    List<Attempt> earlierAttempts,
    List<TestResult> subtests,
    List<String> blockedTests) {

  public TestResult {
    failures = List.copyOf(failures);
    earlierAttempts = List.copyOf(earlierAttempts);
    subtests = List.copyOf(subtests);
    blockedTests = List.copyOf(blockedTests);
  }

  /** A result of one attempt, without subtests. */
  public static TestResult of(
      TestCase test,
      Status status,
      List<Failure> failures,
      String output,
      long assertions,
      long nanos) {
    return new TestResult(
        test,
        status,
        failures,
        "",
        false,
        output,
        assertions,
        nanos,
        List.of(),
        List.of(),
        List.of());
  }

  public static TestResult skipped(TestCase test, String reason) {
    return skipped(test, reason, false);
  }

  private static TestResult skipped(TestCase test, String reason, boolean notRun) {
    return new TestResult(
        test, Status.SKIPPED, List.of(), reason, notRun, "", 0, 0, List.of(), List.of(), List.of());
  }

  public static TestResult notRun(TestCase test, Stop stop) {
    return skipped(test, "not run: " + stop.description(), true);
  }

  /** Whether it passed, but only after failing. */
  public boolean flaky() {
    return status == Status.PASSED && !earlierAttempts.isEmpty();
  }

  /** How many times it was started. */
  public int attempts() {
    return earlierAttempts.size() + 1;
  }

  /** This result and those of its subtests at any depth, each parent before its children. */
  public List<TestResult> flatten() {
    List<TestResult> all = new ArrayList<>();
    addTo(all);
    return all;
  }

  private void addTo(List<TestResult> all) {
    all.add(this);
    for (TestResult subtest : subtests) {
      subtest.addTo(all);
    }
  }
}
