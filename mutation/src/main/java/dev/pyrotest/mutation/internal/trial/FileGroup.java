package dev.pyrotest.mutation.internal.trial;

import dev.pyrotest.mutation.internal.guard.SavedFiles;
import dev.pyrotest.mutation.internal.source.Mutant;
import java.util.List;

/**
 * Test files that have to run together and in order. Mostly that is one file; several are a group
 * if one depends on what another leaves on disk.
 *
 * @param sharesFiles whether it changes files outside its temporary folders, or uses such a file
 */
record FileGroup(List<FileTrace> traces, boolean sharesFiles) {
  /** What it takes to start a file, in calls and rounds. */
  private static final long WORK_TO_START = 2000;

  /**
   * How much likelier {@code cart_test.pyro} is than other files to kill a mutant of {@code cart}.
   */
  private static final int NAMESAKE_ODDS = 10;

  boolean reaches(int region) {
    return traces.stream().anyMatch(trace -> trace.regions.get(region));
  }

  boolean runsCommands() {
    return traces.stream().anyMatch(trace -> trace.footprint.runsCommands());
  }

  /** Whether it might fail for another reason than the mutant. */
  boolean isUnpredictable() {
    return traces.stream().anyMatch(trace -> trace.varies || trace.usesUnseen);
  }

  SavedFiles saveFiles() {
    return SavedFiles.of(traces.stream().map(trace -> trace.footprint).toList());
  }

  /** The work to expect for each kill. It rests on no clock, so every run has the same order. */
  long priceOf(Mutant mutant) {
    String module = String.valueOf(mutant.source().path().getFileName()).replace(".pyro", "");
    long work = 0;
    boolean namesake = false;
    for (FileTrace trace : traces) {
      work += WORK_TO_START + trace.workFor(mutant.region());
      namesake |=
          trace.file.name().substring(trace.file.name().lastIndexOf('/') + 1).contains(module);
    }
    return namesake ? work / NAMESAKE_ODDS : work;
  }
}
