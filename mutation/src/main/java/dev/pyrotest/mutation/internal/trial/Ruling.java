package dev.pyrotest.mutation.internal.trial;

import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.event.TestResult;
import dev.pyrotest.runner.mutants.MutantStatus;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The verdict on a mutant.
 *
 * @param killer the test that detected it, if one did
 * @param byLimit whether that test went over a limit of time or memory, as a neighbour can make it
 */
public record Ruling(
    MutantStatus status, String reason, @Nullable TestCase killer, boolean byLimit) {
  private static final int LONGEST_REASON = 300;

  public Ruling {
    reason =
        reason.length() > LONGEST_REASON ? reason.substring(0, LONGEST_REASON) + "..." : reason;
  }

  public static Ruling of(MutantStatus status, String reason) {
    return new Ruling(status, reason, null, false);
  }

  /** What the results of a file come to, or null if they are a pass. */
  static @Nullable Ruling of(List<TestResult> results, boolean failOnFlaky) {
    for (TestResult result : results) {
      boolean flaky = failOnFlaky && result.flaky();
      if (flaky || result.status().isFailure()) {
        return of(
            result.test(), flaky ? result.earlierAttempts().get(0).failures() : result.failures());
      }
    }
    return null;
  }

  private static Ruling of(TestCase test, List<Failure> failures) {
    String reason = failures.isEmpty() ? "" : failures.get(0).summary();
    List<Failure.Kind> kinds = failures.stream().map(Failure::kind).toList();
    if (kinds.contains(Failure.Kind.INTERNAL) || kinds.contains(Failure.Kind.CRASH)) {
      return of(MutantStatus.RUNTIME_ERROR, reason);
    }
    boolean timedOut = kinds.contains(Failure.Kind.TIMEOUT);
    return new Ruling(
        timedOut ? MutantStatus.TIMEOUT : MutantStatus.KILLED,
        reason,
        test,
        timedOut || kinds.contains(Failure.Kind.OUT_OF_MEMORY));
  }

  /** The failure, for a message about unmutated code. */
  String describe() {
    return killer == null ? reason : killer.name() + " at " + reason;
  }
}
