package dev.pyrotest.runner.internal.exec;

import dev.pyrotest.runner.declaration.Declaration;
import dev.pyrotest.runner.discovery.Filters;
import dev.pyrotest.runner.discovery.TestFile;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.RunEvent;
import dev.pyrotest.runner.event.Status;
import dev.pyrotest.runner.event.TestResult;
import dev.pyrotest.runner.event.Warning;
import dev.pyrotest.runner.internal.testing.Findings;
import dev.pyrotest.runner.internal.testing.SnapshotFile;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.support.IoErrors;
import dev.pyrotest.support.ReportException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Once a file has run, writes its snapshots if that is asked for, and finds the obsolete ones. */
final class SnapshotUpkeep {
  private final TestFile file;
  private final Map<String, String> taken = new HashMap<>();
  private final Set<String> passed = new HashSet<>();
  private boolean allPassed = true;

  SnapshotUpkeep(TestFile file) {
    this.file = file;
  }

  /** Notes a test's last attempt. */
  void add(TestResult result, List<TestResult> subtests, Findings findings) {
    taken.putAll(findings.snapshots);
    boolean whole = result.status() == Status.PASSED;
    for (TestResult subtest : subtests) {
      for (TestResult each : subtest.flatten()) {
        whole &= each.status() == Status.PASSED;
      }
    }
    if (whole) {
      passed.add(result.test().name());
    }
    allPassed &= whole;
  }

  /** {@code complete} is false if the run has been stopped. */
  void finish(RunOptions options, boolean complete, FileEvents events) {
    Path path = SnapshotFile.of(file.planned().path());
    String name = SnapshotFile.nameOf(file.name());
    if (taken.isEmpty() && !Files.exists(path)) {
      return;
    }
    try {
      Map<String, SnapshotFile.Entry> stored = SnapshotFile.read(path);
      SortedMap<String, String> before = new TreeMap<>();
      stored.forEach((heading, entry) -> before.put(heading, entry.body()));
      SortedMap<String, String> after = new TreeMap<>(before);
      taken.forEach(
          (heading, body) -> after.compute(heading, (unused, old) -> body.isEmpty() ? old : body));
      boolean filtered =
          !file.planned().selection().isAll()
              || Filters.OF_TESTS.stream().anyMatch(options::has)
              || options.has(Option.SKIP_TAG);
      List<Declaration> unproven =
          file.declarations().tests().stream()
              .filter(test -> !passed.contains(test.name()))
              .toList();
      boolean update = options.has(Option.UPDATE_SNAPSHOTS);
      for (Map.Entry<String, SnapshotFile.Entry> entry : stored.entrySet()) {
        String heading = entry.getKey();
        if (filtered
            || !complete
            || events.hasFailed()
            || taken.containsKey(heading)
            || unproven.stream().anyMatch(test -> SnapshotFile.belongsTo(heading, test.name()))) {
          continue;
        }
        boolean removable = allPassed && unproven.isEmpty();
        if (update && removable) {
          after.remove(heading);
        } else {
          String advice =
              removable
                  ? "pass -u to remove it"
                  : "delete it by hand, as not every test of its file ran";
          Location place = new Location(name, entry.getValue().line(), 0);
          events.add(
              new RunEvent.Warned(
                  new Warning("the snapshot " + heading + " is obsolete; " + advice, place)));
        }
      }
      if (update && !after.equals(before)) {
        SnapshotFile.write(path, after);
        events.add(
            new RunEvent.SnapshotsUpdated(
                file.name(),
                name,
                countMissing(after.entrySet(), before.entrySet()),
                countMissing(before.keySet(), after.keySet())));
      }
    } catch (SnapshotFile.Unreadable e) {
      // Each test that asked for a snapshot has failed with the same cause.
      if (taken.isEmpty()) {
        events.add(
            new RunEvent.Warned(
                new Warning(
                    "cannot read the snapshots: " + e.getMessage(),
                    new Location(name, e.line, 0))));
      }
    } catch (IOException e) {
      String message =
          e instanceof ReportException
              ? String.valueOf(e.getMessage())
              : "cannot remove it: " + IoErrors.cause(e);
      events.addError(List.of(Failure.of(Failure.Kind.INVALID, message, new Location(name, 0, 0))));
    }
  }

  private static <T> int countMissing(Set<T> items, Set<T> from) {
    return (int) items.stream().filter(item -> !from.contains(item)).count();
  }
}
