package dev.pyrotest.runner.internal.testing.examples;

import dev.pyrotest.pyro.runtime.Instrumentation;
import org.jspecify.annotations.Nullable;

/** What {@code --fuzz} puts into one interpreter, to steer the examples of its properties. */
public interface Guide {
  /**
   * Serves a call of {@code host::guide}, and returns a Pyro value.
   *
   * @param scope the full name of the running test or subtest
   * @param args those of the call, starting with {@code request}
   */
  Object answer(String scope, String request, Object[] args);

  /** What the interpreter is to have in place of its coverage counters; null for no probes. */
  default @Nullable Instrumentation observe(Instrumentation counters) {
    return null;
  }

  /** From any thread: whether the test's time limits must wait, since it is being fuzzed. */
  default boolean isSearching() {
    return false;
  }
}
