package dev.pyrotest.cli.internal.pyrotest;

import dev.pyrotest.junit.JvmTests;
import dev.pyrotest.runner.Run;
import dev.pyrotest.runner.Runner;
import dev.pyrotest.runner.discovery.LastFailures;
import dev.pyrotest.runner.discovery.TestPlan;
import dev.pyrotest.runner.event.RunEvent;
import dev.pyrotest.runner.event.RunRecorder;
import dev.pyrotest.runner.event.Verdict;
import dev.pyrotest.runner.options.ArgumentParser;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.OptionMerger;
import dev.pyrotest.runner.options.OptionValues;
import dev.pyrotest.runner.options.ProjectFile;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.runner.options.UsageException;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Runs tests, and reports on them. */
final class RunCommand {
  private final Surroundings surroundings;
  private final Reports reports;
  private final RunOptions options;
  private final List<String> rerunWords;
  private final boolean timeoutTyped;

  /** Checks the options. Old reports go first, so that none outlives a run that is refused. */
  RunCommand(ArgumentParser parser, Surroundings surroundings) throws UsageException, IOException {
    this.surroundings = surroundings;
    OptionValues typed = parser.values();
    ProjectFile project = null;
    OptionMerger merger;
    try {
      project = ProjectFile.find(typed, surroundings.directory());
    } finally {
      merger =
          new OptionMerger(typed, project, surroundings.directory(), surroundings.environment());
      reports = new Reports(merger.unchecked(), surroundings, inputs(merger.unchecked()));
      reports.start();
    }
    parser.check();
    options = merger.options();
    rerunWords = merger.rerunWords();
    timeoutTyped = typed.has(Option.TIMEOUT);
  }

  /** Returns the exit code. A signal stops the tests, but not the reports. */
  int run() throws UsageException {
    try (Runner runner = new Runner(JvmTests::new)) {
      if (options.has(Option.MUTATE)) {
        // Any other limit was chosen for one run of the suite.
        long limit = timeoutTyped ? options.number(Option.TIMEOUT) : 0;
        return new MutateCommand(this, reports, surroundings).run(runner, options, limit);
      }
      if (options.has(Option.WATCH)) {
        return new WatchCommand(this, runner, options, reports, surroundings).watch();
      }
      Run run = runner.newRun(options);
      ShutdownGuard guard = ShutdownGuard.install(run::cancel);
      int exitCode = Pyrotest.WRONG_USAGE;
      try {
        exitCode = run(run, run.plan());
      } finally {
        guard.release(exitCode);
      }
      return exitCode;
    }
  }

  /** Runs a plan, writes its reports and returns the exit code. */
  int run(Run run, TestPlan plan) {
    RunRecorder recorder = new RunRecorder(rerunWords);
    if (run.execute(plan, reports.listener(recorder).and(LastFailures.recorder(options))).verdict()
        == Verdict.NO_TESTS) {
      surroundings.say(whyNoTests(plan));
    }
    return reports.finish(recorder.record(), run.coverage());
  }

  private String whyNoTests(TestPlan plan) {
    String paths = options.paths().isEmpty() ? "this folder" : String.join(", ", options.paths());
    if (plan.files().isEmpty() && options.has(Option.COVERING)) {
      return "no test in "
          + paths
          + " reaches "
          + String.join(" or ", options.all(Option.COVERING));
    }
    if (options.runsBenchmarks() && options.all(Option.TEST_NAMES).contains(RunOptions.NO_TESTS)) {
      return "no benchmark ran in " + paths;
    }
    for (Option filter : List.of(Option.TEST_NAMES, Option.MATCH, Option.TAG, Option.SKIP_TAG)) {
      if (!plan.files().isEmpty() && options.has(filter)) {
        String values = String.join(", ", options.all(filter));
        return "no tests match "
            + filter.longName
            + " "
            + values
            + " in "
            + paths
            + " (--list shows their names)";
      }
    }
    return "no tests found in "
        + paths
        + (plan.notes().stream().noneMatch(RunEvent.PassedOver.class::isInstance)
                || options.has(Option.VERBOSE)
            ? ""
            : " (--verbose says what was passed over, and why)");
  }

  /** The files that no report may replace. */
  private static List<Path> inputs(RunOptions options) {
    Path directory = options.workingDirectory();
    List<Path> inputs = new ArrayList<>();
    inputs.add(
        directory.resolve(
            Objects.requireNonNullElse(
                options.text(Option.TEST_PROJECT), ProjectFile.DEFAULT_NAME)));
    inputs.add(directory.resolve(".pyro_test"));
    for (String binary : options.all(Option.OWN_PYRO)) {
      inputs.add(directory.resolve(binary));
    }
    for (String path : options.all(Option.TEST)) {
      try {
        inputs.add(directory.resolve(path));
        inputs.add(directory.resolve(path).resolve(".pyro_test"));
      } catch (InvalidPathException refusedByDiscovery) {
        // On Windows, FILE:LINE is no path.
      }
    }
    return inputs;
  }
}
