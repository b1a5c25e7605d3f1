package dev.pyrotest.runner.internal.testing.bench;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Times an operation in batches until the time per call has settled. The first batches grow to a
 * length at which the clock's own cost is lost, and warm the code up.
 */
public final class Timing {
  private static final long MILLI = 1_000_000;
  private static final long BATCH_NANOS = 40 * MILLI;
  private static final long WARM_UP_NANOS = 300 * MILLI;
  private static final long MAX_NANOS = 2500 * MILLI;
  private static final int STABLE_BATCHES = 5;
  private static final double STABLE_SPREAD = 1.05;
  private static final int MAX_GROWTH = 10;

  /** Some calls in a row, with the time and the bytes that they took in all. */
  public record Batch(long calls, long nanos, long bytes) {
    double nanosPerCall() {
      return (double) nanos / calls;
    }
  }

  /** Makes and measures a number of calls. */
  public interface Subject {
    Batch run(long calls);
  }

  private Timing() {}

  /** The sum of the last batches, which agree to within 5% unless the time ran out first. */
  public static Batch measure(Subject subject) {
    Deque<Batch> recent = new ArrayDeque<>();
    long elapsed = 0;
    long calls = 1;
    while (recent.isEmpty() || (elapsed < MAX_NANOS && !isStable(recent))) {
      Batch batch = subject.run(calls);
      if (elapsed >= WARM_UP_NANOS) {
        recent.addLast(batch);
      }
      if (recent.size() > STABLE_BATCHES) {
        recent.removeFirst();
      }
      elapsed += Math.max(1, batch.nanos());
      double fitting = BATCH_NANOS / batch.nanosPerCall();
      calls = (long) Math.max(1, Math.min(fitting, (double) calls * MAX_GROWTH));
    }
    Batch sum = new Batch(0, 0, 0);
    for (Batch batch : recent) {
      sum = new Batch(sum.calls + batch.calls, sum.nanos + batch.nanos, sum.bytes + batch.bytes);
    }
    return sum;
  }

  private static boolean isStable(Deque<Batch> batches) {
    double fastest = Double.MAX_VALUE;
    double slowest = 0;
    for (Batch batch : batches) {
      fastest = Math.min(fastest, batch.nanosPerCall());
      slowest = Math.max(slowest, batch.nanosPerCall());
    }
    return batches.size() == STABLE_BATCHES && slowest <= fastest * STABLE_SPREAD;
  }
}
