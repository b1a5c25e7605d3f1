package dev.pyrotest.runner.internal.worker;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The worker processes of a runner. One that is still sound goes on to the next file, or run. */
public final class WorkerPool implements AutoCloseable {
  private final List<String> command;
  private final Deque<WorkerProcess> idle = new ArrayDeque<>();
  private final List<WorkerProcess> all = new ArrayList<>();

  public WorkerPool() {
    this(WorkerCommand.ofThisJvm());
  }

  /** Starts each worker with {@code command}. */
  public WorkerPool(List<String> command) {
    this.command = command;
  }

  WorkerProcess take() throws IOException {
    WorkerProcess worker = takeIdle();
    if (worker == null) {
      worker = WorkerProcess.start(command);
      synchronized (this) {
        all.removeIf(other -> !other.isAlive());
        all.add(worker);
      }
    }
    return worker;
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
