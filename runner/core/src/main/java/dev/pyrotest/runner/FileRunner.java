package dev.pyrotest.runner;

import dev.pyrotest.pyro.ProgramCache;
import dev.pyrotest.pyro.runtime.PyroThread;
import dev.pyrotest.runner.discovery.TestFile;
import dev.pyrotest.runner.event.StopSignal;
import dev.pyrotest.runner.event.TestResult;
import dev.pyrotest.runner.internal.exec.EmbeddedBackend;
import dev.pyrotest.runner.internal.exec.SupervisedRun;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.runner.supervision.Supervisor;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Runs single test files in this process, by the rules of a {@link Run} but at a fraction of its
 * cost. Any number of threads may use it at once.
 */
public final class FileRunner implements AutoCloseable {
  private final RunOptions options;
  private final EmbeddedBackend backend;
  private final ExecutorService threads =
      Executors.newCachedThreadPool(task -> new PyroThread(task, "pyrotest-file"));
  private final StopSignal cancelled;

  /** Once {@code cancelled} is raised, files are interrupted, and their results mean nothing. */
  public FileRunner(RunOptions options, StopSignal cancelled) {
    this.options = options;
    this.cancelled = cancelled;
    backend = new EmbeddedBackend(options, new ProgramCache());
  }

  /** Runs a file up to its first failure, and returns the results. */
  public List<TestResult> run(TestFile file, Supervisor supervisor) {
    return new SupervisedRun(file, options, backend, supervisor).run(threads, cancelled);
  }

  @Override
  public void close() {
    threads.shutdown();
    backend.close();
  }
}
