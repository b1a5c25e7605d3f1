package dev.pyrotest.runner.internal.testing;

import dev.pyrotest.runner.event.Location;

/** Told of subtests as they run. The calls nest as the subtests do. */
public interface SubtestListener {
  /** The name is the full {@code parent/child}, and unique among its siblings. */
  void started(String name, Location location);

  /** The subtest that started last, and has not finished yet, has ended. */
  void finished(Outcome outcome);
}
