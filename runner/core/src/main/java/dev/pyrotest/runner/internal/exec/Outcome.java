package dev.pyrotest.runner.internal.exec;

import dev.pyrotest.runner.event.BenchmarkResult;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.TestCase;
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
    List<BenchmarkResult> benchmarks,
    List<TestCase> undeclaredTests,
    boolean lost) {

  public static Outcome of(List<Failure> failures, long assertions) {
    return new Outcome(failures, null, assertions, List.of(), List.of(), false);
  }

  /** The outcome of a call that took its session down with it. */
  public static Outcome lost(Failure failure) {
    return new Outcome(List.of(failure), null, 0, List.of(), List.of(), true);
  }
}
