package dev.pyrotest.runner.internal.exec;

import dev.pyrotest.runner.internal.event.BenchmarkResult;
import dev.pyrotest.runner.internal.event.Failure;
import dev.pyrotest.runner.internal.event.TestCase;
import dev.pyrotest.runner.internal.event.TestResult;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one call of a {@link FileSession} came to.
 *
 * @param skipReason null unless the test skipped itself
 * @param assertions without those of the subtests
 * @param undeclaredTests after the top level: {@code $test_} globals that hold a function although
 *     no {@code def} declares them
 * @param lost whether the session is of no further use, as after a crash
 */
public record Outcome(
    List<Failure> failures,
    @Nullable String skipReason,
    long assertions,
    List<TestResult> subtests,
    List<BenchmarkResult> benchmarks,
    List<TestCase> undeclaredTests,
    boolean lost) {

  public static Outcome of(List<Failure> failures, long assertions) {
    return new Outcome(failures, null, assertions, List.of(), List.of(), List.of(), false);
  }

  /** The same, with the failures of the kind {@code INTERRUPTED} changed to {@code kind}. */
  public Outcome interruptedBy(Failure.Kind kind) {
    return new Outcome(
        rekind(failures, kind),
        skipReason,
        assertions,
        rekindAll(subtests, kind),
        benchmarks,
        undeclaredTests,
        lost);
  }

  private static List<TestResult> rekindAll(List<TestResult> results, Failure.Kind kind) {
    List<TestResult> changed = new ArrayList<>();
    for (TestResult result : results) {
      changed.add(
          new TestResult(
              result.test(),
              result.status(),
              rekind(result.failures(), kind),
              result.skipReason(),
              result.notRun(),
              result.output(),
              result.assertions(),
              result.nanos(),
              result.earlierAttempts(),
              rekindAll(result.subtests(), kind),
              result.blockedTests()));
    }
    return changed;
  }

  private static List<Failure> rekind(List<Failure> failures, Failure.Kind kind) {
    List<Failure> changed = new ArrayList<>();
    for (Failure failure : failures) {
      changed.add(failure.kind() == Failure.Kind.INTERRUPTED ? failure.withKind(kind) : failure);
    }
    return changed;
  }

  /** The outcome of a call that took its session down with it. */
  public static Outcome lost(Failure failure) {
    return new Outcome(List.of(failure), null, 0, List.of(), List.of(), List.of(), true);
  }
}
