package dev.pyrotest.runner.event;

/** How a test ended. */
public enum Status {
  PASSED,
  FAILED,
  /** The file is at fault: it does not compile, or its top level failed. */
  ERROR,
  /** It was skipped on purpose, or the run stopped before it could finish. */
  SKIPPED;

  public boolean isFailure() {
    return this == FAILED || this == ERROR;
  }
}
