package dev.pyrotest.pyro.runtime;

import dev.pyrotest.pyro.syntax.Program;
import org.jspecify.annotations.Nullable;

/** Gives one interpreter its probes. */
public interface Instrumentation {
  /** Called each time a program is about to run; null leaves it without probes. */
  @Nullable ProgramProbes probesFor(Program program);

  /** What counts the interpreter's work, if anything does. */
  default @Nullable WorkMeter meter() {
    return null;
  }
}
