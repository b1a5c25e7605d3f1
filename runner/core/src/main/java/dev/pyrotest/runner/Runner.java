package dev.pyrotest.runner;

import dev.pyrotest.coverage.CoverageRun;
import dev.pyrotest.pyro.ProgramCache;
import dev.pyrotest.runner.internal.binary.BinaryBackend;
import dev.pyrotest.runner.internal.binary.PyroBinary;
import dev.pyrotest.runner.internal.exec.Backend;
import dev.pyrotest.runner.internal.exec.EmbeddedBackend;
import dev.pyrotest.runner.internal.worker.WorkerBackend;
import dev.pyrotest.runner.internal.worker.WorkerMain;
import dev.pyrotest.runner.internal.worker.WorkerPool;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.runner.options.UsageException;
import org.jspecify.annotations.Nullable;

/**
 * Runs tests, as often as it is asked. Between runs it keeps what is slow to make: parsed modules
 * and worker processes. Each run starts from fresh interpreters, so no state of a test passes on.
 */
public final class Runner implements AutoCloseable {
  private final ProgramCache programs = new ProgramCache();
  private final OtherTests.@Nullable Finder jvmTests;
  private @Nullable WorkerPool workers;

  /** Creates a runner of Pyro tests alone. */
  public Runner() {
    this(null);
  }

  /** Creates a runner that also has the tests of {@code --jvm-tests}. */
  public Runner(OtherTests.@Nullable Finder jvmTests) {
    this.jvmTests = jvmTests;
  }

  /** Checks the options, and returns a run that is ready to start. Its time limit runs from now. */
  public Run newRun(RunOptions options) throws UsageException {
    RunCoverage coverage = new RunCoverage(options);
    OtherTests others =
        jvmTests != null && options.has(Option.JVM_TESTS) ? jvmTests.find(options) : null;
    return new Run(options, backend(options, coverage.counts()), coverage, others);
  }

  private synchronized Backend backend(RunOptions options, @Nullable CoverageRun counts)
      throws UsageException {
    String ownPyro = options.text(Option.OWN_PYRO);
    if (ownPyro != null) {
      return new BinaryBackend(
          PyroBinary.find(ownPyro, options.workingDirectory()), options, programs, counts);
    }
    if (!options.has(Option.ISOLATED_MODE)) {
      return new EmbeddedBackend(options, programs, counts);
    }
    workers = workers == null ? new WorkerPool() : workers;
    return new WorkerBackend(workers, options, counts);
  }

  /** Turns this process into a worker of the runner that listens at the socket. Never returns. */
  public static void serveAsWorker(String socket) {
    WorkerMain.main(new String[] {socket});
  }

  /** Ends the workers. */
  @Override
  public synchronized void close() {
    if (workers != null) {
      workers.close();
    }
  }
}
