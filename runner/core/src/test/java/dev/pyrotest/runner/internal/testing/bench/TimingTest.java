package dev.pyrotest.runner.internal.testing.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;

class TimingTest {
  private static final long MILLI = 1_000_000;

  private long elapsed;

  private Timing.Batch measure(LongSupplier nanosPerCall) {
    return Timing.measure(
        calls -> {
          long nanos = calls * nanosPerCall.getAsLong();
          elapsed += nanos;
          return new Timing.Batch(calls, nanos, 16 * calls);
        });
  }

  @Test
  void theWarmUpIsLeftOut() {
    Timing.Batch result = measure(() -> elapsed < 200 * MILLI ? 900 : 100);

    assertThat(result.nanosPerCall()).isEqualTo(100);
    assertThat(result.bytes()).isEqualTo(16 * result.calls());
    assertThat(elapsed).isLessThan(700 * MILLI);
  }

  @Test
  void itWaitsForTheTimeToSettle() {
    Timing.Batch result = measure(() -> Math.max(100, 1000 - elapsed / MILLI));

    assertThat(result.nanosPerCall()).isBetween(100.0, 105.0);
  }

  @Test
  void aTimeThatNeverSettlesIsGivenUpOn() {
    long[] batches = {0};

    measure(() -> batches[0]++ % 2 == 0 ? 100 : 200);

    assertThat(elapsed).isBetween(2500 * MILLI, 2700 * MILLI);
  }

  @Test
  void aSlowOperationRunsOnceToWarmUpAndOnceToCount() {
    assertThat(measure(() -> 5000 * MILLI).calls()).isEqualTo(1);
    assertThat(elapsed).isEqualTo(10_000 * MILLI);
  }
}
