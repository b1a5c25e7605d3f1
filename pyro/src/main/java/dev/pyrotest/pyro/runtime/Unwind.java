package dev.pyrotest.pyro.runtime;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Ends Pyro code early. It runs the {@code $exit} methods of the {@code with} blocks that it
 * leaves. Only a {@link Panic} is caught by {@code try}, so a host may subclass this to stop a
 * test.
 */
public abstract class Unwind extends RuntimeException {
  @Nullable Trace trace;

  protected Unwind(String message) {
    super(message, null, false, false);
  }

  /** Where it was thrown. Known once it has come out of {@link Vm#protect}. */
  public final Trace trace() {
    return trace == null ? new Trace(List.of(), 0) : trace;
  }
}
