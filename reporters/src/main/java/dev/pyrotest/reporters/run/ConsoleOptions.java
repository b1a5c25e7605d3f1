package dev.pyrotest.reporters.run;

/**
 * What the console shows.
 *
 * @param fullTraces whether a stack trace is shown even where it adds nothing to the message
 * @param listing whether the run only names its tests
 * @param slowestFiles how many to list after a run that passes
 */
public record ConsoleOptions(
    Verbosity verbosity,
    boolean fullTraces,
    boolean listing,
    int slowestFiles,
    Places places,
    BenchFormat benchFormat) {
  /** Whether files take one line each, and failures are shown only at the end. */
  boolean isBriefOn(Screen screen) {
    return screen.isLive() && verbosity != Verbosity.VERBOSE && !listing;
  }

  /** How much is said about tests that do not fail. */
  public enum Verbosity {
    FAILURES_ONLY,
    NORMAL,
    VERBOSE
  }
}
