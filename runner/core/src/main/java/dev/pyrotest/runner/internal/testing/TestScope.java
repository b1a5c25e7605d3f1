package dev.pyrotest.runner.internal.testing;

import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.internal.testing.explain.Failures;
import dev.pyrotest.support.TempFolders;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The record of a running test, subtest, example of a property, benchmark or top level. */
final class TestScope {
  /** A check that fails in a long loop must not fill the memory. */
  static final int MAX_FAILURES = 100;

  /** What becomes of a scope's failures. */
  enum Kind {
    /** They make a result of its own. */
    REPORTED,
    /** A subtest in a trial or benchmark: they become its parent's. */
    MERGED,
    /** They count only if the library adopts them. */
    TRIAL
  }

  final Kind kind;
  final String name;
  final Location location;
  final long assertionsBefore;
  final Findings findings = new Findings();
  final List<Path> tempDirs = new ArrayList<>();

  /** How many snapshots it has taken under each name. */
  final Map<String, Integer> snapshotCounts = new HashMap<>();

  /** The assertions that subtests have reported as theirs. */
  long subtestAssertions;

  /** Whether random values were drawn here, or in a scope that this one can see. */
  boolean seeded;

  /** Whether it runs all its subtests, and not only those on the way to a picked one. */
  boolean whole = true;

  @Nullable String skipReason;

  private final List<Failure> failures = new ArrayList<>();
  private long dropped;

  TestScope(Kind kind, String name, Location location, long assertionsBefore) {
    this.kind = kind;
    this.name = name;
    this.location = location;
    this.assertionsBefore = assertionsBefore;
  }

  void fail(Failure failure) {
    if (failures.size() < MAX_FAILURES || failure.kind() != Failure.Kind.ASSERTION) {
      failures.add(failure);
    } else {
      dropped++;
    }
  }

  boolean hasFailed() {
    return !failures.isEmpty();
  }

  /** Adds lines to the last failure, if there is one. */
  void note(String text) {
    if (hasFailed()) {
      failures.add(Failures.noted(failures.remove(failures.size() - 1), text));
    }
  }

  /** Takes over the failures of an inner scope, with a note on what that was. */
  void adopt(List<Failure> found, String note) {
    for (int i = 0; i < found.size(); i++) {
      fail(i == found.size() - 1 ? Failures.noted(found.get(i), note) : found.get(i));
    }
  }

  /** Ends the scope, by when the file has made {@code assertions} in all. */
  Outcome end(long assertions, long seed) {
    for (Path folder : tempDirs) {
      TempFolders.delete(folder);
    }
    if (dropped > 0) {
      failures.add(
          Failure.of(Failure.Kind.ASSERTION, "and " + dropped + " more failures", location));
    }
    if (seeded && kind == Kind.REPORTED) {
      note("to draw the same random values again, use --seed " + seed);
    }
    long own = assertions - assertionsBefore - subtestAssertions;
    return new Outcome(failures, hasFailed() ? null : skipReason, own, findings, false);
  }
}
