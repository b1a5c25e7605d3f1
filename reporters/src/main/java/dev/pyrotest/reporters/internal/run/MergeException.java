package dev.pyrotest.reporters.internal.run;

/** Reports cannot be read or do not belong together. The message is for the user. */
public final class MergeException extends Exception {
  MergeException(String message) {
    super(message);
  }
}
