package dev.pyrotest.runner.internal.testing;

import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one attempt of a test, subtest, benchmark or top level came to.
 *
 * @param skipReason null unless it skipped itself without having failed
 * @param assertions those that it made itself, without its subtests'
 */
public record Judgement(List<Failure> failures, @Nullable String skipReason, long assertions) {
  public Status status() {
    if (!failures.isEmpty()) {
      return Status.FAILED;
    }
    return skipReason == null ? Status.PASSED : Status.SKIPPED;
  }
}
