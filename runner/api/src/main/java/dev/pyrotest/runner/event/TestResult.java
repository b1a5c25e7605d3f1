package dev.pyrotest.runner.event;

import dev.pyrotest.coverage.CoveredLines;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one test ended. All but {@code earlierAttempts} describes its last attempt. Make one with
 * {@link #of}, so that a new field is added only here, in {@code ResultJson} and in the schema.
 *
 * @param skipReason why it was skipped; empty if it was not, or if no reason was given
 * @param notRun whether it counts as skipped only because the run stopped early
 * @param xfail whether it counts as skipped because it failed as its {@code #[xfail]} expects
 * @param cached whether it is the result of an earlier run, with the same inputs
 * @param row whether it is a row of {@code t:each}
 * @param output what it printed, to either stream, up to the output limit
 * @param assertions how many it made itself, without those of its subtests
 * @param subtests each of which counts as a test of its own
 * @param blockedTests for a file's error, the names of the tests that could not run
 * @param covered the lines that it and its subtests ran, in any attempt; null unless asked for
 */
public record TestResult(
    TestCase test,
    Status status,
    List<Failure> failures,
    String skipReason,
    boolean notRun,
    boolean xfail,
    boolean row,
    boolean cached,
    String output,
    long assertions,
    long nanos,
    List<Attempt> earlierAttempts,
    List<TestResult> subtests,
    @Nullable CoveredLines covered,
    List<String> blockedTests) {

  /** Starts a result, whose other fields are empty or zero. */
  public static Builder of(TestCase test, Status status) {
    return new Builder(test, status);
  }

  public static TestResult skipped(TestCase test, String reason) {
    return of(test, Status.SKIPPED).skipReason(reason).build();
  }

  public static TestResult notRun(TestCase test, Stop stop) {
    return of(test, Status.SKIPPED)
        .skipReason("not run: " + stop.description())
        .notRun(true)
        .build();
  }

  /** Starts a copy, to change some fields of. */
  public Builder copy() {
    return of(test, status)
        .failures(failures)
        .skipReason(skipReason)
        .notRun(notRun)
        .xfail(xfail)
        .row(row)
        .cached(cached)
        .output(output)
        .assertions(assertions)
        .nanos(nanos)
        .earlierAttempts(earlierAttempts)
        .subtests(subtests)
        .covered(covered)
        .blockedTests(blockedTests);
  }

  /** The reason for a skip as people are shown it, which may be empty. */
  public String whySkipped() {
    return xfail
        ? "expected failure" + (skipReason.isEmpty() ? "" : ": ") + skipReason
        : skipReason;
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
    List<TestResult> all = new ArrayList<>(List.of(this));
    for (TestResult subtest : subtests) {
      all.addAll(subtest.flatten());
    }
    return all;
  }

  /** Takes the fields of a result by name. */
  public static final class Builder {
    private final TestCase test;
    private final Status status;
    private List<Failure> failures = List.of();
    private String skipReason = "";
    private boolean notRun;
    private boolean xfail;
    private boolean row;
    private boolean cached;
    private String output = "";
    private long assertions;
    private long nanos;
    private List<Attempt> earlierAttempts = List.of();
    private List<TestResult> subtests = List.of();
    private @Nullable CoveredLines covered;
    private List<String> blockedTests = List.of();

    private Builder(TestCase test, Status status) {
      this.test = test;
      this.status = status;
    }

    public Builder failures(List<Failure> value) {
      failures = List.copyOf(value);
      return this;
    }

    public Builder skipReason(String value) {
      skipReason = value;
      return this;
    }

    public Builder notRun(boolean value) {
      notRun = value;
      return this;
    }

    public Builder xfail(boolean value) {
      xfail = value;
      return this;
    }

    public Builder cached(boolean value) {
      cached = value;
      return this;
    }

    public Builder row(boolean value) {
      row = value;
      return this;
    }

    public Builder output(String value) {
      output = value;
      return this;
    }

    public Builder assertions(long value) {
      assertions = value;
      return this;
    }

    public Builder nanos(long value) {
      nanos = value;
      return this;
    }

    public Builder earlierAttempts(List<Attempt> value) {
      earlierAttempts = List.copyOf(value);
      return this;
    }

    public Builder subtests(List<TestResult> value) {
      subtests = List.copyOf(value);
      return this;
    }

    public Builder covered(@Nullable CoveredLines value) {
      covered = value;
      return this;
    }

    public Builder blockedTests(List<String> value) {
      blockedTests = List.copyOf(value);
      return this;
    }

    public TestResult build() {
      return new TestResult(
          test,
          status,
          failures,
          skipReason,
          notRun,
          xfail,
          row,
          cached,
          output,
          assertions,
          nanos,
          earlierAttempts,
          subtests,
          covered,
          blockedTests);
    }
  }
}
