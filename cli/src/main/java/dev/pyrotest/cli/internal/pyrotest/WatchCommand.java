package dev.pyrotest.cli.internal.pyrotest;

import dev.pyrotest.reporters.run.Screen;
import dev.pyrotest.runner.Run;
import dev.pyrotest.runner.Runner;
import dev.pyrotest.runner.discovery.TestPlan;
import dev.pyrotest.runner.event.Verdict;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.runner.options.UsageException;
import dev.pyrotest.runner.watch.Watcher;
import dev.pyrotest.support.DisplayText;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs tests again as files are saved. Each round's reports cover the whole suite. */
final class WatchCommand implements Watcher.Host {
  private static final int MOST_NAMED = 5;

  private final RunCommand command;
  private final Watcher watcher;
  private final Reports reports;
  private final Screen screen;
  private final Surroundings surroundings;
  private @Nullable Keyboard keyboard;
  private int exitCode = Verdict.STOPPED.exitCode();

  WatchCommand(
      RunCommand command,
      Runner runner,
      RunOptions options,
      Reports reports,
      Surroundings surroundings) {
    this.command = command;
    this.watcher = new Watcher(runner, options, this);
    this.reports = reports;
    this.screen = reports.screen();
    this.surroundings = surroundings;
  }

  /** Watches until told to stop, and returns the exit code of the latest round. */
  int watch() throws UsageException {
    ShutdownGuard guard = ShutdownGuard.install(watcher::cancel);
    try {
      keyboard = screen.isLive() ? Keyboard.listen(this::onKey) : null;
      watcher.watch();
    } finally {
      if (keyboard != null) {
        keyboard.close();
      }
      guard.release(exitCode);
    }
    return exitCode;
  }

  private void onKey(int key) {
    switch (key) {
      case 'a' -> watcher.rerun(true);
      case 'f' -> watcher.rerun(false);
      case 'u' -> watcher.rerun(false, Option.UPDATE_SNAPSHOTS);
      case 'q' -> watcher.cancel();
      default -> {}
    }
  }

  @Override
  public void run(Run run, TestPlan plan, List<String> changes) {
    if (screen.isLive()) {
      screen.clear();
      if (!changes.isEmpty()) {
        screen.println(some(changes) + "\n");
      }
    }
    exitCode = command.run(run, plan);
  }

  @Override
  public void problem(String message) {
    surroundings.say(DisplayText.printable(message));
  }

  @Override
  public void waiting(List<String> failingFiles) {
    if (keyboard != null) {
      screen.println("\nWatching for changes. Keys: a all, f failed, u update snapshots, q quit.");
    } else {
      String state = failingFiles.isEmpty() ? "" : "Still failing: " + some(failingFiles) + ". ";
      screen.println(state + "Watching for changes (Ctrl-C to stop).\n");
    }
    screen.flush();
    if (reports.hasLostAStream()) {
      watcher.cancel();
    }
  }

  private static String some(List<String> items) {
    int named = Math.min(items.size(), MOST_NAMED);
    String more = named < items.size() ? " and " + (items.size() - named) + " more" : "";
    return DisplayText.printable(String.join(", ", items.subList(0, named))) + more;
  }
}
