package dev.pyrotest.cli.internal.pyrotest;

import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.reporters.internal.run.ConsoleOptions;
import dev.pyrotest.reporters.internal.run.ConsoleReporter;
import dev.pyrotest.reporters.internal.run.Recorder;
import dev.pyrotest.runner.internal.binary.BinaryBackend;
import dev.pyrotest.runner.internal.binary.PyroBinary;
import dev.pyrotest.runner.internal.discovery.Discovery;
import dev.pyrotest.runner.internal.discovery.RunOptions;
import dev.pyrotest.runner.internal.discovery.TestPlan;
import dev.pyrotest.runner.internal.discovery.UsageException;
import dev.pyrotest.runner.internal.event.Progress;
import dev.pyrotest.runner.internal.event.RunEvent;
import dev.pyrotest.runner.internal.event.RunListener;
import dev.pyrotest.runner.internal.event.Verdict;
import dev.pyrotest.runner.internal.exec.Runner;
import dev.pyrotest.runner.internal.exec.ShutdownGuard;
import dev.pyrotest.runner.internal.jvm.JvmTests;
import dev.pyrotest.support.IoErrors;
import dev.pyrotest.support.ReportException;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs tests, and reports on them. */
final class RunCommand {
  private final Arguments arguments;
  private final Surroundings surroundings;
  private final Reports reports;
  private final ConsoleOptions console;
  private final RunOptions options;
  private final @Nullable PyroBinary ownPyro;

  /** Checks the arguments. Old reports go first, so that none outlives a run that is refused. */
  RunCommand(Arguments arguments, Surroundings surroundings)
      throws UsageException, ReportException {
    this.arguments = arguments;
    this.surroundings = surroundings;
    try {
      ProjectDefaults.apply(arguments, surroundings.directory());
    } finally {
      reports = new Reports(arguments, surroundings, inputs(arguments, surroundings.directory()));
      reports.start();
    }
    console = reports.consoleOptions();
    options = RunSettings.of(arguments, surroundings);
    String pyro = arguments.text(Flag.PYRO);
    ownPyro = pyro == null ? null : PyroBinary.find(pyro, surroundings.directory());
  }

  /** Returns the exit code. A signal stops the tests, but not the reports. */
  int run() throws UsageException {
    if (arguments.isOn(Flag.WATCH)) {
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
    if (ownPyro != null) {
      runner.useBackend(new BinaryBackend(ownPyro, options, runner.coverageRun()));
    }
    JvmTests jvm = jvmTests();
    if (jvm != null) {
      runner.add(jvm);
    }
    Recorder recorder = new Recorder(arguments.rerunWords());
    RunEvent.RunFinished end =
        runner.run(plan, new Both(recorder, new ConsoleReporter(reports.screen(), console)));
    Coverage coverage = runner.coverage();
    if (end.verdict() == Verdict.NO_TESTS) {
      surroundings.say(whyNoTests(plan));
    }
    return reports.finish(recorder.record(), coverage, console);
  }

  private @Nullable JvmTests jvmTests() throws UsageException {
    if (!arguments.has(Flag.JVM_TESTS)) {
      for (Flag flag : List.of(Flag.CLASS_PATH, Flag.JVM_CLASSES, Flag.JVM_SOURCES)) {
        if (arguments.isTyped(flag)) {
          throw new UsageException(flag.longName + " needs --jvm-tests");
        }
      }
      return null;
    }
    return new JvmTests(
        new JvmTests.Settings(
            arguments.all(Flag.CLASS_PATH),
            arguments.all(Flag.JVM_TESTS),
            arguments.all(Flag.JVM_CLASSES),
            arguments.all(Flag.JVM_SOURCES)),
        options);
  }

  private void addSources(Runner runner) throws UsageException {
    if (!options.coverage()) {
      return;
    }
    for (String folder : arguments.all(Flag.COV_SOURCE)) {
      try {
        if (runner.coverageRun().addSources(Path.of(folder)) == 0) {
          surroundings.say("warning: --cov-source " + folder + " holds no Pyro files");
        }
      } catch (IOException e) {
        throw new UsageException("cannot read --cov-source " + folder + ": " + IoErrors.cause(e));
      }
    }
  }

  private String whyNoTests(TestPlan plan) {
    String paths = options.paths().isEmpty() ? "this folder" : String.join(", ", options.paths());
    if (!plan.files().isEmpty() && !options.testNames().isEmpty()) {
      return "no tests match --test-names "
          + String.join(", ", options.testNames())
          + " in "
          + paths
          + " (--list shows their names)";
    }
    return "no tests found in "
        + paths
        + (plan.passedOver().isEmpty() || arguments.isOn(Flag.VERBOSE)
            ? ""
            : " (--verbose says what was passed over, and why)");
  }

  private static List<Path> inputs(Arguments arguments, Path directory) {
    List<Path> inputs = new ArrayList<>();
    inputs.add(ProjectDefaults.file(arguments, directory));
    inputs.add(directory.resolve(".pyro_test"));
    for (String binary : arguments.all(Flag.PYRO)) {
      inputs.add(directory.resolve(binary));
    }
    for (String path : arguments.all(Flag.TEST)) {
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
