package dev.pyrotest.runner.internal.testing;

import dev.pyrotest.pyro.runtime.Unwind;

/** Ends the running scope, whose record already says why. No {@code try} catches it. */
final class Halt extends Unwind {
  Halt() {
    super("the test was stopped");
  }
}
