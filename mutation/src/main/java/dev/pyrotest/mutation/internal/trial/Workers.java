package dev.pyrotest.mutation.internal.trial;

import dev.pyrotest.runner.event.Stop;
import dev.pyrotest.runner.event.StopSignal;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Does a number of jobs on a few threads. */
public final class Workers {
  private static final long TICK_MILLIS = 100;

  private Workers() {}

  /**
   * Returns when all jobs are done, or those that had begun when {@code stop} was raised.
   *
   * @param meanwhile runs on this thread, ten times a second
   */
  public static void run(
      int jobs, int threads, StopSignal stop, IntConsumer job, Runnable meanwhile) {
    AtomicInteger next = new AtomicInteger();
    AtomicReference<@Nullable Throwable> crash = new AtomicReference<>();
    CountDownLatch running = new CountDownLatch(Math.min(jobs, threads));
    Runnable work =
        () -> {
          try {
            for (int index; stop.get() == null && (index = next.getAndIncrement()) < jobs; ) {
              job.accept(index);
            }
          } catch (RuntimeException | Error e) {
            crash.compareAndSet(null, e);
            stop.raise(Stop.INTERRUPTED);
          } finally {
            running.countDown();
          }
        };
    for (long i = running.getCount(); i > 0; i--) {
      new Thread(work, "pyrotest-mutants").start();
    }
    while (running.getCount() > 0) {
      try {
        if (!running.await(TICK_MILLIS, TimeUnit.MILLISECONDS)) {
          meanwhile.run();
        }
      } catch (InterruptedException e) {
        stop.raise(Stop.INTERRUPTED);
      }
    }
    if (crash.get() instanceof Error error) {
      throw error;
    } else if (crash.get() instanceof RuntimeException exception) {
      throw exception;
    }
  }
}
