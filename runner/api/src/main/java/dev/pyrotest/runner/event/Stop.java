package dev.pyrotest.runner.event;

/** Why a run ended before all its tests had run. */
public enum Stop {
  FAIL_FAST("the run stopped at its first failure"),
  TIMEOUT("the run exceeded its time limit"),
  INTERRUPTED("the run was interrupted");

  private final String description;

  Stop(String description) {
    this.description = description;
  }

  public String description() {
    return description;
  }
}
