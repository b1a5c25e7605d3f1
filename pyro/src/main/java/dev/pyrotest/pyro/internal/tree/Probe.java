package dev.pyrotest.pyro.internal.tree;

import org.jspecify.annotations.Nullable;

/** Adds one to a coverage counter. */
public final class Probe extends Action {
  public final long[] counters;
  public final int index;

  public Probe(long[] counters, int index) {
    this.counters = counters;
    this.index = index;
  }

  @Override
  public @Nullable Object run(Object[] frame) {
    counters[index]++;
    return null;
  }
}
