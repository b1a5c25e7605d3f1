package dev.pyrotest.runner.internal.discovery;

import dev.pyrotest.runner.internal.event.RunEvent;
import java.nio.file.Path;
import java.util.List;

/**
 * The files of a run, in the order in which they are reported. A plan holds no syntax trees.
 *
 * @param folders every folder that the scan entered
 * @param mayBeEmpty whether running no test is no mistake, as in an empty shard of a real suite
 */
public record TestPlan(
    List<PlannedFile> files,
    List<RunEvent.PassedOver> passedOver,
    List<Path> folders,
    boolean mayBeEmpty) {

  public static TestPlan of(List<PlannedFile> files) {
    return new TestPlan(files, List.of(), List.of(), false);
  }
}
