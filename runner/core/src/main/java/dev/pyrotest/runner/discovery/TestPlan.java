package dev.pyrotest.runner.discovery;

import dev.pyrotest.runner.event.RunEvent;
import dev.pyrotest.runner.event.Shard;
import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.event.Warning;
import dev.pyrotest.runner.options.RunOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The files of a run, in the order in which they are reported: by name, unless shuffled. A plan
 * holds no syntax trees.
 *
 * @param notes what the scan passed over, and its warnings
 * @param folders every folder that the scan entered
 * @param mayBeEmpty whether running no test is no mistake, as in an empty shard of a real suite
 */
public record TestPlan(
    List<PlannedFile> files,
    List<RunEvent> notes,
    List<Path> folders,
    @Nullable Shard shard,
    boolean mayBeEmpty) {

  public static TestPlan of(List<PlannedFile> files) {
    return new TestPlan(files, List.of(), List.of(), null, false);
  }

  /** The same plan for other files, or in another order. */
  public TestPlan with(List<PlannedFile> newFiles) {
    return new TestPlan(newFiles, notes, folders, shard, mayBeEmpty);
  }

  /** Those of the plan's tests that are named. A file's own name stands for all of its tests. */
  public TestPlan only(Map<String, Set<String>> namesByFile, RunOptions options) {
    List<PlannedFile> kept = new ArrayList<>();
    for (PlannedFile file : files) {
      Set<String> names = new HashSet<>(namesByFile.getOrDefault(file.name(), Set.of()));
      if (names.isEmpty()) {
        continue;
      }
      TestFile parsed = TestFile.read(file, options);
      if (names.contains(file.name()) || !parsed.problems().isEmpty()) {
        kept.add(file);
        continue;
      }
      if (!parsed.expectsLateTests()) {
        names.retainAll(parsed.cases().stream().map(TestCase::name).collect(Collectors.toSet()));
      }
      if (!names.isEmpty()) {
        kept.add(file.with(new Selection(names, Set.of())));
      }
    }
    return with(kept);
  }

  public List<Warning> warnings() {
    return notes.stream()
        .filter(RunEvent.Warned.class::isInstance)
        .map(note -> ((RunEvent.Warned) note).warning())
        .toList();
  }
}
