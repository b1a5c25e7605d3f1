package dev.pyrotest.runner.mutants;

/** How the tests did against one mutant. */
public enum MutantStatus {
  KILLED("Killed"),
  /** A test would not end. */
  TIMEOUT("Timeout"),
  SURVIVED("Survived"),
  /** No test runs the mutated code. */
  NO_COVERAGE("NoCoverage"),
  /** A comment opts it out, or it was stopped before it could harm a file. */
  IGNORED("Ignored"),
  /** The mutated text is not valid Pyro. */
  COMPILE_ERROR("CompileError"),
  /** Pyrotest failed, and not a test. */
  RUNTIME_ERROR("RuntimeError"),
  /** The run ended before its turn. */
  PENDING("Pending");

  /** The word for it in Stryker's format. */
  public final String word;

  MutantStatus(String word) {
    this.word = word;
  }

  public boolean isDetected() {
    return this == KILLED || this == TIMEOUT;
  }

  public boolean isMissed() {
    return this == SURVIVED || this == NO_COVERAGE;
  }
}
