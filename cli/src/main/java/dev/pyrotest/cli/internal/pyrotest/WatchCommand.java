package dev.pyrotest.cli.internal.pyrotest;

import dev.pyrotest.runner.Run;
import dev.pyrotest.runner.Runner;
import dev.pyrotest.runner.discovery.TestPlan;
import dev.pyrotest.runner.event.Verdict;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.runner.options.UsageException;
import dev.pyrotest.runner.watch.Watcher;
import dev.pyrotest.support.DisplayText;
import java.util.List;

/** Runs tests again as files are saved. Each round is a run of its own, with its own reports. */
final class WatchCommand implements Watcher.Round {
  private static final int MAX_FAILING_NAMED = 5;

  private final RunCommand command;
  private final Watcher watcher;
  private final Reports reports;
  private final Surroundings surroundings;
  private int exitCode;

  WatchCommand(
      RunCommand command,
      Runner runner,
      RunOptions options,
      Reports reports,
      Surroundings surroundings) {
    this.command = command;
    this.watcher = new Watcher(runner, options);
    this.reports = reports;
    this.surroundings = surroundings;
  }

  /** Watches until a signal comes, and returns the exit code of the tests' latest results. */
  int watch() throws UsageException {
    ShutdownGuard guard = ShutdownGuard.install(watcher::cancel);
    try {
      watcher.watch(this);
      exitCode = watcher.failingFiles().isEmpty() ? exitCode : Verdict.FAILED.exitCode();
    } finally {
      guard.release(exitCode);
    }
    return exitCode;
  }

  @Override
  public void run(Run run, TestPlan plan) {
    exitCode = command.run(run, plan);
  }

  @Override
  public void problem(String message) {
    surroundings.say(message);
  }

  @Override
  public void waiting() {
    List<String> failing = watcher.failingFiles();
    int named = Math.min(failing.size(), MAX_FAILING_NAMED);
    String names = DisplayText.printable(String.join(", ", failing.subList(0, named)));
    String more = named < failing.size() ? " and " + (failing.size() - named) + " more" : "";
    String state = failing.isEmpty() ? "" : "Still failing: " + names + more + ". ";
    reports.screen().print(state + "Watching for changes (Ctrl-C to stop).\n\n");
    reports.screen().flush();
  }
}
