package dev.pyrotest.runner.internal.exec;

import dev.pyrotest.runner.internal.event.Stop;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Whether a run has been stopped, and why. The first reason stands. */
final class StopSignal implements Supplier<@Nullable Stop> {
  private volatile @Nullable Stop stop;

  synchronized void raise(Stop reason) {
    if (stop == null) {
      stop = reason;
    }
  }

  @Override
  public @Nullable Stop get() {
    return stop;
  }
}
