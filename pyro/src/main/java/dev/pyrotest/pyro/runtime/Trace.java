package dev.pyrotest.pyro.runtime;

import java.util.List;

/**
 * A stack trace, innermost frame first. A deep one keeps its two ends: {@code omitted} frames are
 * missing after the first {@link #KEPT_AT_EACH_END}.
 */
public record Trace(List<Frame> frames, int omitted) {
  public static final int KEPT_AT_EACH_END = 20;
}
