package dev.pyrotest.runner.internal.testing;

import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one attempt came to: of a test, subtest, benchmark or top level. A test's {@link TestResult}
 * is made from the outcomes of all its attempts.
 *
 * @param skipReason null unless it skipped itself without having failed
 * @param assertions those that it made itself, without its subtests'
 * @param lost whether the interpreter is of no further use, as after a crash
 */
public record Outcome(
    List<Failure> failures,
    @Nullable String skipReason,
    long assertions,
    Findings findings,
    boolean lost) {
  public static Outcome of(List<Failure> failures) {
    return new Outcome(failures, null, 0, new Findings(), false);
  }

  /** The outcome of an attempt that took its interpreter down with it. */
  public static Outcome lost(Failure failure) {
    return of(List.of()).lostWith(List.of(failure));
  }

  public Outcome lostWith(List<Failure> causes) {
    return new Outcome(causes, causes.isEmpty() ? skipReason : null, assertions, findings, true);
  }

  public Status status() {
    return !failures.isEmpty()
        ? Status.FAILED
        : skipReason == null ? Status.PASSED : Status.SKIPPED;
  }
}
