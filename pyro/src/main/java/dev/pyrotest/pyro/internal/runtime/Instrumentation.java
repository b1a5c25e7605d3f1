package dev.pyrotest.pyro.internal.runtime;

import dev.pyrotest.pyro.internal.syntax.Program;
import org.jspecify.annotations.Nullable;

/** Gives one interpreter its probes. */
public interface Instrumentation {
  /** Called each time a program is about to run; null leaves it without probes. */
  @Nullable Probes probesFor(Program program);
}
