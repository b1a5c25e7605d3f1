package dev.pyrotest.mutation.internal.trial;

/** The tests fail without a mutant, so that no failure with one would prove anything. */
public final class UnsoundSuite extends RuntimeException {
  UnsoundSuite(String message) {
    super(message, null, false, false);
  }
}
