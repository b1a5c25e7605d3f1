package dev.pyrotest.cli.internal.pyrotest;

import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.reporters.internal.run.Recorder;
import dev.pyrotest.runner.internal.discovery.Discovery;
import dev.pyrotest.runner.internal.discovery.TestPlan;
import dev.pyrotest.runner.internal.event.Progress;
import dev.pyrotest.runner.internal.event.RunEvent;
import dev.pyrotest.runner.internal.event.RunListener;
import dev.pyrotest.runner.internal.event.Verdict;
import dev.pyrotest.runner.internal.exec.Runner;
import dev.pyrotest.runner.internal.exec.ShutdownGuard;
import dev.pyrotest.runner.internal.jvm.JvmTests;
import dev.pyrotest.runner.options.ArgumentParser;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.OptionMerger;
import dev.pyrotest.runner.options.OptionValues;
import dev.pyrotest.runner.options.ProjectFile;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.runner.options.UsageException;
import dev.pyrotest.support.IoErrors;
import dev.pyrotest.support.ReportException;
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

  /** Checks the options. Old reports go first, so that none outlives a run that is refused. */
  RunCommand(ArgumentParser parser, Surroundings surroundings)
      throws UsageException, ReportException {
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
    rerunWords = typed.rerunWords();
  }

  /** Returns the exit code. A signal stops the tests, but not the reports. */
  int run() throws UsageException {
    if (options.has(Option.WATCH)) {
      return new WatchCommand(this, options, reports, surroundings).watch();
    }
    Runner runner = new Runner(options);
    ShutdownGuard guard = ShutdownGuard.install(runner::cancel);
    int exitCode = Pyrotest.WRONG_USAGE;
    try {
      exitCode = run(runner, Discovery.plan(options));
    } finally {
      guard.release(exitCode);
    }
    return exitCode;
  }

  /** Runs a plan, writes its reports and returns the exit code. */
  int run(Runner runner, TestPlan plan) throws UsageException {
    addSources(runner);
    if (options.has(Option.JVM_TESTS)) {
      runner.add(new JvmTests(options));
    }
    Recorder recorder = new Recorder(rerunWords);
    RunEvent.RunFinished end = runner.run(plan, new Both(recorder, reports.console()));
    Coverage coverage = runner.coverage();
    if (end.verdict() == Verdict.NO_TESTS) {
      surroundings.say(whyNoTests(plan));
    }
    return reports.finish(recorder.record(), coverage);
  }

  private void addSources(Runner runner) throws UsageException {
    if (!options.coverage()) {
      return;
    }
    for (String folder : options.all(Option.COV_SOURCE)) {
      try {
        if (runner.coverageRun().addSources(options.workingDirectory().resolve(folder)) == 0) {
          surroundings.say("warning: --cov-source " + folder + " holds no Pyro files");
        }
      } catch (IOException e) {
        throw new UsageException("cannot read --cov-source " + folder + ": " + IoErrors.cause(e));
      }
    }
  }

  private String whyNoTests(TestPlan plan) {
    String paths = options.paths().isEmpty() ? "this folder" : String.join(", ", options.paths());
    if (!plan.files().isEmpty() && !options.all(Option.TEST_NAMES).isEmpty()) {
      return "no tests match --test-names "
          + String.join(", ", options.all(Option.TEST_NAMES))
          + " in "
          + paths
          + " (--list shows their names)";
    }
    return "no tests found in "
        + paths
        + (plan.passedOver().isEmpty() || options.has(Option.VERBOSE)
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

  private record Both(RunListener first, RunListener second) implements RunListener {
    @Override
    public void onEvent(RunEvent event) {
      first.onEvent(event);
      second.onEvent(event);
    }

    @Override
    public void onProgress(Progress progress) {
      first.onProgress(progress);
      second.onProgress(progress);
    }
  }
}
