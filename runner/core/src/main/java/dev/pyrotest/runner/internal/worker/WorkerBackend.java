package dev.pyrotest.runner.internal.worker;

import dev.pyrotest.coverage.CoverageRun;
import dev.pyrotest.runner.discovery.TestFile;
import dev.pyrotest.runner.internal.affected.InputRecorder;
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

  public WorkerBackend(WorkerPool workers, RunOptions options) {
    this.workers = workers;
    this.options = options;
  }

  @Override
  public FileSession open(
      TestFile file,
      OutputStream output,
      @Nullable CoverageRun coverage,
      @Nullable InputRecorder inputs)
      throws IOException {
    return new WorkerSession(
        this,
        workers.take(),
        file,
        output,
        coverage == null ? null : coverage.newRemoteCounters(),
        inputs);
  }

  /** The workers outlive the run. */
  @Override
  public void close() {}
}
