package dev.pyrotest.runner.event;

import java.math.BigDecimal;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Whether a run has been stopped, and why. The first reason stands. Safe for any thread. */
public final class StopSignal implements Supplier<@Nullable Stop> {
  private final LongSupplier clock;
  private volatile long start;
  private volatile boolean suspended;
  private final long limitMillis;
  private volatile @Nullable Stop stop;

  /** Starts the run's time, on a clock in nanoseconds. A limit of 0 is none. */
  public StopSignal(long limitMillis, LongSupplier clock) {
    this.limitMillis = limitMillis;
    this.clock = clock;
    start = clock.getAsLong();
  }

  /** The time, in nanoseconds, by which the run's limits and its tests are measured. */
  public long now() {
    return clock.getAsLong();
  }

  /** Runs work whose time does not count towards the limit. */
  public void offTheClock(Runnable work) {
    long before = now();
    suspended = true;
    try {
      work.run();
    } finally {
      synchronized (this) {
        start += now() - before;
      }
      suspended = false;
    }
  }

  public synchronized void raise(Stop reason) {
    if (stop == null) {
      stop = reason;
    }
  }

  @Override
  public @Nullable Stop get() {
    if (limitMillis > 0 && !suspended && (now() - start) / 1_000_000 >= limitMillis) {
      raise(Stop.TIMEOUT);
    }
    return stop;
  }

  /** What the work that is cut short at {@code place} fails with; null while the run goes on. */
  public @Nullable Failure failure(Location place) {
    Stop stopped = get();
    if (stopped == Stop.TIMEOUT) {
      String limit = BigDecimal.valueOf(limitMillis, 3).stripTrailingZeros().toPlainString();
      return Failure.of(
          Failure.Kind.TIMEOUT, "timed out: the run took " + limit + " s (--timeout)", place);
    }
    return stopped == null
        ? null
        : Failure.of(Failure.Kind.INTERRUPTED, stopped.description(), place);
  }
}
