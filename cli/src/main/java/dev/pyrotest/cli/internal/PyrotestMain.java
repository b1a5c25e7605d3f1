package dev.pyrotest.cli.internal;

import dev.pyrotest.cli.internal.pyrotest.Pyrotest;
import dev.pyrotest.cli.internal.pyrotest.Surroundings;
import dev.pyrotest.runner.Runner;
import java.util.List;

/** The entry point of {@code pyrotest}. */
public final class PyrotestMain {
  private PyrotestMain() {}

  /** Runs the command and exits with its code. {@code --run ADDRESS} starts a worker instead. */
  public static void main(String[] args) {
    if (args.length == 2 && args[0].equals("--run")) {
      Runner.serveAsWorker(args[1]);
      return;
    }
    Runner.prefetch();
    System.exit(new Pyrotest(Surroundings.ofProcess()).run(List.of(args)));
  }
}
