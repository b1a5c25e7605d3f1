package dev.pyrotest.pyro.runtime;

import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Where an interpreter's thread waits, so that {@link Vm#interrupt} can always reach it. A system
 * call that may block runs as a {@link Job} on a thread of its own, which is left behind if need
 * be.
 */
public final class Waiter {
  private static final long GRACE_MILLIS = 500;

  /** Work that may block for ever. */
  public interface Task<T> {
    T run() throws IOException;
  }

  /** A task that has been started. */
  public final class Job<T> implements Runnable {
    private final Thread thread = new Thread(this, "pyro-io");
    private final Task<T> task;
    private volatile @Nullable T result;
    private volatile @Nullable Throwable failure;

    private Job(Task<T> task) {
      this.task = task;
    }

    @Override
    public void run() {
      try {
        result = task.run();
      } catch (Throwable thrown) {
        failure = thrown;
      }
      wake();
    }

    public boolean isDone() {
      return result != null || failure != null;
    }

    /** Gives the task a moment, whatever interrupts are pending, and says whether it has ended. */
    public boolean endsSoon() {
      try {
        thread.join(GRACE_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      return isDone();
    }

    /** Waits for the task, and returns or throws what it did. */
    public T await(Vm vm) throws IOException {
      until(vm, this::isDone);
      return outcome();
    }

    /** Returns or throws what the finished task did. */
    public T outcome() throws IOException {
      if (failure instanceof IOException e) {
        throw e;
      } else if (failure instanceof RuntimeException e) {
        throw e;
      } else if (failure instanceof Error e) {
        throw e;
      }
      return Objects.requireNonNull(result);
    }
  }

  public <T> Job<T> start(Task<T> task) {
    Job<T> job = new Job<>(task);
    job.thread.setDaemon(true);
    job.thread.start();
    return job;
  }

  /** Waits for a condition whose change is followed by {@link #wake}, as the end of a job is. */
  public synchronized void until(Vm vm, BooleanSupplier condition) {
    vm.poll();
    while (!condition.getAsBoolean()) {
      pause(vm, Long.MAX_VALUE);
    }
  }

  /** Waits once, for up to {@code nanos}, unless the condition holds already. */
  public synchronized void briefly(Vm vm, long nanos, BooleanSupplier condition) {
    vm.poll();
    if (!condition.getAsBoolean()) {
      pause(vm, nanos);
    }
  }

  public synchronized void sleep(Vm vm, long nanos) {
    vm.poll();
    long start = System.nanoTime();
    for (long left = nanos; left > 0; left = nanos - (System.nanoTime() - start)) {
      pause(vm, left);
    }
  }

  private void pause(Vm vm, long nanos) {
    try {
      TimeUnit.NANOSECONDS.timedWait(this, nanos);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      vm.poll();
      vm.interrupt("the interpreter's thread was interrupted");
    }
    vm.poll();
  }

  public synchronized void wake() {
    notifyAll();
  }
}
