package dev.pyrotest.runner.internal.fuzz;

import java.util.concurrent.atomic.LongAdder;

/** The fuzzing of one target, which all threads work on at once. */
final class Search {
  /** The time to shrink a find in. */
  private static final long SHRINK_NANOS = 15_000_000_000L;

  final FuzzTarget target;
  final Corpus corpus = new Corpus();
  final LongAdder examples = new LongAdder();

  private final long start = System.nanoTime();
  private final long nanos;
  private volatile long end;
  private volatile boolean claimed;

  /** Starts a search that takes {@code nanos}, unless it finds something. */
  Search(FuzzTarget target, long nanos) {
    this.target = target;
    this.nanos = nanos;
    end = start + nanos;
  }

  boolean isOver() {
    return claimed || System.nanoTime() - end >= 0;
  }

  /** Ends the search for a find. Returns false if another thread has one already. */
  synchronized boolean claim() {
    if (claimed) {
      return false;
    }
    end = System.nanoTime();
    claimed = true;
    return true;
  }

  boolean isClaimed() {
    return claimed;
  }

  boolean hasTimeToShrink() {
    return System.nanoTime() - end < SHRINK_NANOS;
  }

  /** Whether it is long past the time by which every example and all shrinking must have ended. */
  boolean isOverdue() {
    return System.nanoTime() - end > SHRINK_NANOS + 10 * target.limitSeconds() * 1_000_000_000;
  }

  /** How much of its time it has used. */
  long usedNanos() {
    return Math.min(nanos, (claimed ? end : System.nanoTime()) - start);
  }
}
