package dev.pyrotest.runner.options;

/** The run cannot start as it was asked to. The message is for the user, and the exit code is 2. */
public final class UsageException extends Exception {
  private static final long serialVersionUID = 1L;

  public UsageException(String message) {
    super(message, null, false, false);
  }
}
