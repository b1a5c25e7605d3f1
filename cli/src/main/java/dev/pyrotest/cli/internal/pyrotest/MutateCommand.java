package dev.pyrotest.cli.internal.pyrotest;

import dev.pyrotest.mutation.MutationListener;
import dev.pyrotest.mutation.MutationRun;
import dev.pyrotest.reporters.mutation.MutationConsole;
import dev.pyrotest.runner.Run;
import dev.pyrotest.runner.Runner;
import dev.pyrotest.runner.event.Verdict;
import dev.pyrotest.runner.mutants.MutationRecord;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.runner.options.UsageException;
import dev.pyrotest.support.UserText;

/** Runs the suite, and if it passes, tries it on each mutant. */
final class MutateCommand implements MutationListener {
  private final RunCommand command;
  private final Reports reports;
  private final Surroundings surroundings;
  private final MutationConsole console;

  MutateCommand(RunCommand command, Reports reports, Surroundings surroundings) {
    this.command = command;
    this.reports = reports;
    this.surroundings = surroundings;
    console = reports.mutationConsole();
  }

  /** Returns the exit code. A signal stops the mutants, but not the reports. */
  int run(Runner runner, RunOptions options, long limitMillis) throws UsageException {
    MutationRun mutation = new MutationRun(options, limitMillis);
    Run suite = mutation.prepare(runner);
    ShutdownGuard guard = ShutdownGuard.install(mutation::cancel);
    int exitCode = Pyrotest.WRONG_USAGE;
    try {
      int ofSuite = command.run(suite, suite.plan());
      if (ofSuite != 0) {
        surroundings.say("no mutant was tried, since the run has to pass without one");
        exitCode = ofSuite;
      } else {
        MutationRecord mutants = mutation.execute(this);
        exitCode = mutants == null ? Verdict.FLAKY.exitCode() : reports.finish(mutants);
      }
    } finally {
      exitCode = reports.finishAfterMutants(exitCode);
      guard.release(exitCode);
    }
    return exitCode;
  }

  @Override
  public void warning(String message) {
    gaveUp("warning: " + message);
  }

  @Override
  public void progress(int done, int missed, int total) {
    console.progress(done, missed, total);
  }

  @Override
  public void gaveUp(String reason) {
    console.pause();
    surroundings.say(UserText.line(reason));
  }
}
