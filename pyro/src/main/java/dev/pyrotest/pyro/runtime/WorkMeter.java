package dev.pyrotest.pyro.runtime;

/**
 * Counts the calls and the rounds of loops of a program, those of builtins included. Unlike time,
 * that count does not depend on the machine. Only the program's thread may use it.
 */
public final class WorkMeter {
  private static final long UNITS_BETWEEN_CHECKS = 1024;

  private final Runnable check;
  private long count;
  private long nextCheck;

  /** {@code check} runs now and then as the count grows, and may interrupt the program. */
  public WorkMeter(Runnable check) {
    this.check = check;
  }

  public void add(long units) {
    count += units;
    if (count >= nextCheck) {
      nextCheck = count + UNITS_BETWEEN_CHECKS;
      check.run();
    }
  }

  public long count() {
    return count;
  }
}
