package dev.pyrotest.mutation.internal.trial;

import dev.pyrotest.mutation.internal.guard.Footprint;
import dev.pyrotest.mutation.internal.guard.RealPaths;
import dev.pyrotest.mutation.internal.guard.SavedFiles;
import dev.pyrotest.mutation.internal.source.SourceSet;
import dev.pyrotest.runner.FileRunner;
import dev.pyrotest.runner.discovery.TestFile;
import dev.pyrotest.runner.event.StopSignal;
import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.event.TestResult;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.runner.supervision.Supervisor;
import dev.pyrotest.support.DisplayText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The unmutated runs, which show that the suite is steady and what each of its tests does. */
public final class Baseline {
  private final SourceSet sources;
  private final Map<String, FileTrace> first = new ConcurrentHashMap<>();

  /** The files that the tests write, as they were before any had run. */
  private final SavedFiles untouched = new SavedFiles();

  public Baseline(SourceSet sources) {
    this.sources = sources;
  }

  /** From any thread: the supervisor of a file in the first run. */
  public Supervisor watch(TestFile file) {
    FileTrace trace =
        first.computeIfAbsent(file.name(), name -> new FileTrace(file, new Footprint()));
    return new Recording(sources, trace, untouched);
  }

  /** A sentence for each test file whose commands use a source, which no mutant can reach. */
  public List<String> blindSpots() {
    return new TreeMap<>(first)
        .values().stream()
            .filter(trace -> !trace.sourcesInCommands.isEmpty())
            .map(
                trace ->
                    trace.file.name()
                        + " hands "
                        + DisplayText.firstAndMore(List.copyOf(trace.sourcesInCommands))
                        + " to a command, which will not see the mutants; run it with t:script()")
            .toList();
  }

  /**
   * Runs the files of the first run again, and returns a judge that knows them.
   *
   * @param order the names of the files, as the first run had them
   * @throws UnsoundSuite if a test fails now
   */
  public MutantJudge confirm(
      List<String> order, FileRunner runner, RunOptions options, StopSignal stop) {
    List<FileTrace> earlier = order.stream().map(first::get).filter(Objects::nonNull).toList();
    Set<Path> changed = new HashSet<>();
    earlier.forEach(trace -> changed.addAll(trace.footprint.changed()));
    Map<Boolean, List<FileTrace>> bySharing =
        earlier.stream()
            .collect(Collectors.partitioningBy(trace -> sharesFiles(trace.footprint, changed)));
    List<FileTrace> apart = Objects.requireNonNull(bySharing.get(false));
    Rerun rerun = new Rerun(runner, stop);
    FileGroup[] groups = new FileGroup[apart.size()];
    Workers.run(
        groups.length,
        options.jobs(),
        stop,
        index ->
            groups[index] =
                new FileGroup(rerun.demand(List.of(apart.get(index)), untouched), false),
        () -> {});
    List<FileGroup> all = new ArrayList<>(Arrays.asList(groups));
    all.addAll(groupSharers(Objects.requireNonNull(bySharing.get(true)), rerun));
    all.removeIf(Objects::isNull);
    return new MutantJudge(sources, all, runner, options.has(Option.FAIL_ON_FLAKY), stop);
  }

  private static boolean sharesFiles(Footprint footprint, Set<Path> changed) {
    if (footprint.runsCommands() || !footprint.written.isEmpty()) {
      return true;
    }
    return !changed.isEmpty()
        && footprint.read.stream()
            .map(RealPaths::of)
            .anyMatch(
                read ->
                    changed.stream()
                        .anyMatch(path -> read.startsWith(path) || read.equals(path.getParent())));
  }

  /** Finds out whether the files that share others can each run alone, from a clean start. */
  private List<FileGroup> groupSharers(List<FileTrace> earlier, Rerun rerun) {
    // First as a user would run them again, on what the first run has left.
    rerun.demand(earlier, untouched);
    // What a command did before a file was first written is unknown, and so is the clean start.
    if (earlier.stream()
        .noneMatch(trace -> trace.footprint.runsCommands() && !trace.footprint.written.isEmpty())) {
      restore(untouched);
    }
    List<FileGroup> groups = new ArrayList<>();
    for (FileTrace trace : earlier) {
      SavedFiles saved = new FileGroup(List.of(trace), true).saveFiles();
      FileTrace alone = new FileTrace(trace.file, trace.footprint);
      boolean same = rerun.failureOf(alone, saved) == null && alone.agreesWith(trace);
      restore(saved);
      if (!same) {
        SavedFiles all = new FileGroup(earlier, true).saveFiles();
        try {
          return List.of(new FileGroup(rerun.demand(earlier, all), true));
        } finally {
          restore(all);
        }
      }
      groups.add(new FileGroup(List.of(alone), true));
    }
    return groups;
  }

  static void restore(SavedFiles saved) {
    try {
      saved.restore();
    } catch (IOException e) {
      throw new UnsoundSuite("cannot put back a file that the tests wrote: " + e.getMessage());
    }
  }

  /** Runs files again without a mutant. */
  private final class Rerun {
    private final FileRunner runner;
    private final StopSignal stop;

    Rerun(FileRunner runner, StopSignal stop) {
      this.runner = runner;
      this.stop = stop;
    }

    /** Returns new traces of files that must pass. */
    List<FileTrace> demand(List<FileTrace> earlier, SavedFiles saved) {
      List<FileTrace> traces = new ArrayList<>();
      for (FileTrace before : earlier) {
        FileTrace trace = new FileTrace(before.file, before.footprint);
        Ruling failure = failureOf(trace, saved);
        if (failure != null) {
          throw new UnsoundSuite(
              "the suite is flaky: it passed, and when run again failed in " + failure.describe());
        } else if (!trace.agreesWith(before)) {
          trace.widen(before);
        }
        traces.add(trace);
      }
      return traces;
    }

    @Nullable Ruling failureOf(FileTrace trace, SavedFiles saved) {
      List<TestResult> results = runner.run(trace.file, new Recording(sources, trace, saved));
      for (TestResult result : results) {
        if (result.test().kind() == TestCase.Kind.FILE
            || trace.steps.containsKey(result.test().name())) {
          trace.tests.add(result.test());
        }
      }
      return stop.get() == null ? Ruling.of(results, true) : null;
    }
  }
}
