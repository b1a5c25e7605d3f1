package dev.pyrotest.runner.internal.worker;

import dev.pyrotest.coverage.CoverageRun;
import dev.pyrotest.runner.internal.discovery.TestFile;
import dev.pyrotest.runner.internal.exec.Backend;
import dev.pyrotest.runner.internal.exec.FileSession;
import dev.pyrotest.runner.internal.exec.OutputCapture;
import dev.pyrotest.runner.internal.exec.ScratchFiles;
import dev.pyrotest.runner.options.RunOptions;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs each file in a worker process. A worker that is still sound goes on to the next file. */
public final class WorkerBackend implements Backend {
  final ScratchFiles scratchFiles = new ScratchFiles();

  private final RunOptions options;
  private final @Nullable CoverageRun coverage;
  private final List<String> command;
  private final Deque<WorkerProcess> idle = new ArrayDeque<>();
  private final List<WorkerProcess> all = new ArrayList<>();

  /** Counts go to {@code coverage}, unless that is null. */
  public WorkerBackend(RunOptions options, @Nullable CoverageRun coverage) {
    this(options, coverage, WorkerCommand.ofThisJvm());
  }

  /** Starts each worker with {@code command}. */
  public WorkerBackend(RunOptions options, @Nullable CoverageRun coverage, List<String> command) {
    this.options = options;
    this.coverage = coverage;
    this.command = command;
  }

  @Override
  public FileSession open(TestFile file, OutputCapture output) throws IOException {
    WorkerProcess worker = takeIdle();
    if (worker == null) {
      worker = WorkerProcess.start(command, options);
      synchronized (this) {
        all.removeIf(other -> !other.isAlive());
        all.add(worker);
      }
    }
    return new WorkerSession(
        this, worker, file, output, coverage == null ? null : coverage.newRemoteCounters());
  }

  private synchronized @Nullable WorkerProcess takeIdle() {
    while (!idle.isEmpty()) {
      WorkerProcess worker = idle.pop();
      if (worker.isAlive()) {
        return worker;
      }
      worker.kill();
    }
    return null;
  }

  synchronized void reuse(WorkerProcess worker) {
    idle.push(worker);
  }

  @Override
  public synchronized void close() {
    for (WorkerProcess worker : all) {
      worker.hangUp();
    }
    for (WorkerProcess worker : all) {
      worker.awaitExit();
      worker.kill();
    }
  }
}
