package dev.pyrotest.runner.internal.worker;

import dev.pyrotest.coverage.CoverageRun;
import dev.pyrotest.runner.discovery.TestFile;
import dev.pyrotest.runner.internal.exec.Backend;
import dev.pyrotest.runner.internal.exec.FileSession;
import dev.pyrotest.runner.internal.exec.ScratchFiles;
import dev.pyrotest.runner.options.RunOptions;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** Runs each file in a worker process. */
public final class WorkerBackend implements Backend {
  final ScratchFiles scratchFiles = new ScratchFiles();
  final WorkerPool workers;
  final RunOptions options;
  private final @Nullable CoverageRun coverage;

  /** Counts go to {@code coverage}, unless that is null. */
  public WorkerBackend(WorkerPool workers, RunOptions options, @Nullable CoverageRun coverage) {
    this.workers = workers;
    this.options = options;
    this.coverage = coverage;
  }

  @Override
  public FileSession open(TestFile file, OutputStream output) throws IOException {
    return new WorkerSession(
        this, workers.take(), file, output, coverage == null ? null : coverage.newRemoteCounters());
  }

  /** The workers outlive the run. */
  @Override
  public void close() {}
}
