package dev.pyrotest.runner.internal.exec;

import dev.pyrotest.runner.declaration.AttributeKind;
import dev.pyrotest.runner.declaration.Declaration;
import dev.pyrotest.runner.discovery.TestFile;
import dev.pyrotest.runner.event.Attempt;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.Status;
import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.event.TestResult;
import dev.pyrotest.runner.internal.testing.Outcome;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The attempts at one test, and the result that they add up to. */
final class Attempts {
  private final Declaration declared;
  private final TestFile file;
  private final List<Attempt> failed = new ArrayList<>();
  private final Set<String> failedSubtests = new HashSet<>();

  Attempts(TestFile file, Declaration declared) {
    this.file = file;
    this.declared = declared;
  }

  /** The number of the next attempt, counted from 1. */
  int next() {
    return failed.size() + 1;
  }

  /** Whether a failure of the next attempt would be followed by another. */
  boolean mayRetry() {
    return failed.size() < declared.number(AttributeKind.RETRY)
        && declared.text(AttributeKind.XFAIL) == null;
  }

  void addFailed(Attempt attempt, List<TestResult> subtests) {
    failed.add(attempt);
    for (TestResult subtest : flatten(subtests)) {
      if (subtest.status().isFailure()) {
        failedSubtests.add(subtest.test().name());
      }
    }
  }

  /** The result of a test whose retry will not take place; null if it has not run at all. */
  @Nullable TestResult giveUp() {
    if (failed.isEmpty()) {
      return null;
    }
    Attempt last = failed.remove(failed.size() - 1);
    return result(Outcome.of(last.failures()), List.of())
        .output(last.output())
        .nanos(last.nanos())
        .build();
  }

  /** Starts the result of a test whose last attempt had this outcome and these subtests. */
  TestResult.Builder result(Outcome last, List<TestResult> subtests) {
    TestCase test = file.caseOf(declared);
    List<TestResult> all = flatten(subtests);
    String xfail = declared.text(AttributeKind.XFAIL);
    List<Failure> failures = last.failures().isEmpty() ? whyNoPass(last, all) : List.of();
    if (!failures.isEmpty()) {
      return TestResult.of(test, Status.FAILED)
          .failures(failures)
          .assertions(last.assertions())
          .earlierAttempts(failed);
    }
    for (TestResult subtest : all) {
      xfail = subtest.status().isFailure() ? null : xfail;
    }
    return of(test, last, xfail).earlierAttempts(failed);
  }

  /** Starts the result of an outcome. {@code xfail} is the reason why it may fail, or null. */
  static TestResult.Builder of(TestCase test, Outcome outcome, @Nullable String xfail) {
    boolean expected = xfail != null && !outcome.failures().isEmpty();
    for (Failure failure : outcome.failures()) {
      // A hang, a crash or a mistake in the test itself is never the failure that was meant.
      expected &=
          List.of(Failure.Kind.ASSERTION, Failure.Kind.PANIC, Failure.Kind.EXIT)
              .contains(failure.kind());
    }
    TestResult.Builder result =
        expected
            ? TestResult.of(test, Status.SKIPPED).xfail(true).skipReason(String.valueOf(xfail))
            : TestResult.of(test, outcome.status())
                .failures(outcome.failures())
                .skipReason(Objects.requireNonNullElse(outcome.skipReason(), ""));
    return result.assertions(outcome.assertions()).row(outcome.findings().isRow);
  }

  /** The failures of a test whose last attempt had none, if it still must not count as passed. */
  private List<Failure> whyNoPass(Outcome last, List<TestResult> subtests) {
    boolean skipped = last.skipReason() != null;
    boolean dodged = skipped;
    Set<String> missing = new TreeSet<>();
    boolean partial = false;
    for (String picked : file.pickedSubtests()) {
      if (picked.startsWith(declared.name() + "/")) {
        partial = true;
        missing.add(picked);
      }
    }
    for (TestResult subtest : subtests) {
      missing.remove(subtest.test().name());
      skipped |= subtest.status() == Status.SKIPPED;
      dodged |=
          subtest.status() == Status.SKIPPED && failedSubtests.contains(subtest.test().name());
    }
    Location place = file.caseOf(declared).location();
    if (dodged && !failed.isEmpty()) {
      // A retry that skips what had failed has not made up for it.
      return failed.get(failed.size() - 1).failures();
    } else if (!missing.isEmpty() && !skipped && !mayBelongToAnother(missing)) {
      String message = "the test has no subtest '" + String.join("' or '", missing) + "'";
      return List.of(Failure.of(Failure.Kind.INVALID, message, place));
    } else if (declared.text(AttributeKind.XFAIL) != null
        && last.skipReason() == null
        && !partial) {
      String message = "the test passed, but #[xfail] expects it to fail; remove the attribute";
      return List.of(Failure.of(Failure.Kind.ASSERTION, message, place));
    }
    return List.of();
  }

  /** Of two tests named {@code a} and {@code a/b}, the latter answers for {@code a/b/c}. */
  private boolean mayBelongToAnother(Set<String> names) {
    return names.stream()
        .allMatch(
            name ->
                file.tests().stream()
                    .anyMatch(
                        test ->
                            test.name().length() > declared.name().length()
                                && name.startsWith(test.name() + "/")));
  }

  private static List<TestResult> flatten(List<TestResult> results) {
    List<TestResult> all = new ArrayList<>();
    for (TestResult result : results) {
      all.addAll(result.flatten());
    }
    return all;
  }
}
