package dev.pyrotest.runner;

import dev.pyrotest.pyro.ProgramCache;
import dev.pyrotest.runner.discovery.TestFile;
import dev.pyrotest.runner.internal.affected.AffectedFiles;
import dev.pyrotest.runner.internal.affected.ResultStore;
import dev.pyrotest.runner.internal.binary.BinaryBackend;
import dev.pyrotest.runner.internal.binary.PyroBinary;
import dev.pyrotest.runner.internal.exec.Backend;
import dev.pyrotest.runner.internal.exec.EmbeddedBackend;
import dev.pyrotest.runner.internal.testing.PyroLibrary;
import dev.pyrotest.runner.internal.worker.WorkerBackend;
import dev.pyrotest.runner.internal.worker.WorkerMain;
import dev.pyrotest.runner.internal.worker.WorkerPool;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.runner.options.UsageException;
import dev.pyrotest.runner.supervision.Supervisor;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs tests, as often as it is asked. Between runs it keeps what is slow to make: parsed modules
 * and worker processes. Each run starts from fresh interpreters, so no state of a test passes on.
 */
public final class Runner implements AutoCloseable {
  private final ProgramCache programs = new ProgramCache();
  private final OtherTests.@Nullable Finder jvmTests;
  private final LongSupplier clock;
  private final Map<Path, ResultStore> stores = new ConcurrentHashMap<>();
  private @Nullable WorkerPool workers;

  /** Creates a runner of Pyro tests alone. */
  public Runner() {
    this(null);
  }

  /** Creates a runner that also has the tests of {@code --jvm-tests}. */
  public Runner(OtherTests.@Nullable Finder jvmTests) {
    this(jvmTests, System::nanoTime);
  }

  /** Creates a runner whose time limits go by {@code clock}, in nanoseconds. */
  public Runner(OtherTests.@Nullable Finder jvmTests, LongSupplier clock) {
    this.jvmTests = jvmTests;
    this.clock = clock;
  }

  /** Checks the options, and returns a run that is ready to start. Its time limit runs from now. */
  public Run newRun(RunOptions options) throws UsageException {
    RunCoverage coverage = new RunCoverage(options);
    OtherTests others = otherTests(options);
    ResultStore store =
        AffectedFiles.areRecorded(options)
            ? stores.computeIfAbsent(
                options.workingDirectory(), project -> new ResultStore(options))
            : null;
    Run run = new Run(options, backend(options), coverage, others, store, clock);
    return options.has(Option.COVERING) ? run.narrowedTo(new CoveringTests(this, options)) : run;
  }

  /** The same for a run in this process, in which no file is replayed and each has a supervisor. */
  public Run newRun(RunOptions options, Function<TestFile, Supervisor> supervisors)
      throws UsageException {
    Backend backend = new EmbeddedBackend(options, programs, supervisors);
    return new Run(options, backend, new RunCoverage(options), otherTests(options), null, clock);
  }

  private @Nullable OtherTests otherTests(RunOptions options) throws UsageException {
    boolean wanted = options.has(Option.JVM_TESTS) && !options.has(Option.COVERING);
    return jvmTests != null && wanted ? jvmTests.find(options) : null;
  }

  private synchronized Backend backend(RunOptions options) throws UsageException {
    String ownPyro = options.text(Option.OWN_PYRO);
    if (ownPyro != null) {
      return new BinaryBackend(
          PyroBinary.find(ownPyro, options.workingDirectory()), options, programs);
    }
    if (!options.has(Option.ISOLATED_MODE)) {
      return new EmbeddedBackend(options, programs);
    }
    workers = workers == null ? new WorkerPool() : workers;
    return new WorkerBackend(workers, options);
  }

  /** Starts to load what most runs need, while the caller is still reading its options. */
  public static void prefetch() {
    PyroLibrary.prefetch();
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
