package dev.pyrotest.mutation.internal.trial;

import dev.pyrotest.mutation.internal.guard.Footprint;
import dev.pyrotest.mutation.internal.guard.SavedFiles;
import dev.pyrotest.mutation.internal.source.Mutant;
import dev.pyrotest.mutation.internal.source.SourceSet;
import dev.pyrotest.runner.FileRunner;
import dev.pyrotest.runner.event.StopSignal;
import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.event.TestResult;
import dev.pyrotest.runner.mutants.MutantStatus;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Comes to the verdict on one mutant after another. Any number of threads may ask at once. */
public final class MutantJudge {
  /** A failed run may finish the clean-up that a mutant left undone, and load may pass. */
  private static final int CONTROL_TRIES = 3;

  private final SourceSet sources;
  private final List<FileGroup> groups;
  private final FileRunner runner;
  private final boolean failOnFlaky;
  private final StopSignal stop;

  /** Held by the one group at a time that may use shared files. Taken before {@link #machine}. */
  private final Lock sharedFiles = new ReentrantLock(true);

  /** Read by each run, and written by one that must have no neighbour. */
  private final ReadWriteLock machine = new ReentrantReadWriteLock();

  MutantJudge(
      SourceSet sources,
      List<FileGroup> groups,
      FileRunner runner,
      boolean failOnFlaky,
      StopSignal stop) {
    this.sources = sources;
    this.groups = groups;
    this.runner = runner;
    this.failOnFlaky = failOnFlaky;
    this.stop = stop;
  }

  /** The tests that run a region of the sources. */
  public List<TestCase> testsReaching(int region) {
    return groups.stream()
        .flatMap(group -> group.traces().stream())
        .filter(trace -> trace.regions.get(region))
        .sorted(Comparator.comparing(trace -> trace.file.name()))
        .flatMap(trace -> trace.testsReaching(region).stream())
        .toList();
  }

  /**
   * Tries the test files that run the mutated code, until one fails. The verdict means nothing once
   * the run has been stopped.
   *
   * @throws UnsoundSuite if a test turns out to fail without the mutant
   */
  public Ruling judge(Mutant mutant) {
    record Candidate(FileGroup group, long price) {}
    List<Candidate> candidates = new ArrayList<>();
    for (FileGroup group : groups) {
      if (group.reaches(mutant.region())) {
        candidates.add(new Candidate(group, group.priceOf(mutant)));
      }
    }
    if (candidates.isEmpty()) {
      return Ruling.of(MutantStatus.NO_COVERAGE, "");
    }
    candidates.sort(Comparator.comparingLong(Candidate::price));
    try (MutatedCode code = new MutatedCode(mutant)) {
      for (Candidate candidate : candidates) {
        FileGroup group = candidate.group();
        Ruling ruling =
            group.sharesFiles()
                ? holding(sharedFiles, () -> judge(code, group))
                : judge(code, group);
        if (ruling != null) {
          return ruling;
        }
      }
    }
    return Ruling.of(MutantStatus.SURVIVED, "");
  }

  /** Returns null if the group passes. A failure that may have another cause has to come twice. */
  private @Nullable Ruling judge(MutatedCode code, FileGroup group) {
    Ruling ruling = holding(machine.readLock(), () -> attempt(code, group));
    if (ruling == null
        || !(ruling.byLimit()
            || (group.isUnpredictable() && ruling.status() == MutantStatus.KILLED))) {
      return ruling;
    }
    return holding(
        ruling.byLimit() ? machine.writeLock() : machine.readLock(),
        () -> {
          if (!group.runsCommands()) {
            control(code.mutant, group);
          }
          return attempt(code, group);
        });
  }

  private @Nullable Ruling attempt(MutatedCode code, FileGroup group) {
    SavedFiles saved = group.saveFiles();
    Ruling ruling = null;
    try {
      for (int i = 0; i < group.traces().size() && ruling == null; i++) {
        FileTrace trace = group.traces().get(i);
        MutantTrial trial =
            new MutantTrial(sources, code, trace, saved, trace.varies || group.traces().size() > 1);
        List<TestResult> results = runner.run(trace.file, trial);
        trial.removeOwnFolders(trace.footprint);
        ruling = trial.stopped() == null ? Ruling.of(results, failOnFlaky) : trial.stopped();
      }
    } finally {
      Baseline.restore(saved);
    }
    // What a command has left behind cannot be known, but it shows when the tests run again.
    if (group.runsCommands()) {
      control(code.mutant, group);
    }
    return ruling;
  }

  /** Makes sure that the group passes without the mutant. */
  private void control(Mutant mutant, FileGroup group) {
    for (int tries = 1; ; tries++) {
      SavedFiles saved = group.saveFiles();
      Ruling failure = null;
      for (int i = 0; i < group.traces().size() && failure == null; i++) {
        FileTrace scratch = new FileTrace(group.traces().get(i).file, new Footprint());
        Recording recording = new Recording(sources, scratch, saved);
        failure = Ruling.of(runner.run(scratch.file, recording), true);
        recording.removeOwnFolders(scratch.footprint);
      }
      Baseline.restore(saved);
      if (failure == null || stop.get() != null) {
        return;
      } else if (tries == CONTROL_TRIES || !(group.runsCommands() || failure.byLimit())) {
        String cause =
            group.runsCommands()
                ? "the suite is flaky, or a command left something behind under a mutant of "
                    + mutant.source().name()
                    + ":"
                    + mutant.line()
                : "the suite is flaky";
        throw new UnsoundSuite(
            cause + ": without a mutant, it now failed in " + failure.describe());
      }
    }
  }

  private static @Nullable Ruling holding(Lock lock, Supplier<@Nullable Ruling> work) {
    lock.lock();
    try {
      return work.get();
    } finally {
      lock.unlock();
    }
  }
}
