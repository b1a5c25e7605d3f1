package dev.pyrotest.pyro.runtime;

/**
 * Counts the calls and the rounds of loops of a program, those of builtins included. Unlike time,
 * that count does not depend on the machine. Only the program's thread may use it.
 */
public abstract class WorkMeter {
  private static final long UNITS_BETWEEN_CHECKS = 1024;

  private long count;
  private long nextCheck;

  /** How often the program has used what no {@link StateSnapshot} holds, such as the clock. */
  private long outsideUses;

  /** Called now and then as the count grows. It may interrupt the program. */
  protected abstract void check();

  /** A loop has come back to a state that it was in before, and so will never end. */
  public abstract void loopRepeats();

  /** Calls are nested twice as deeply as at the last report, or as deeply as they may be. */
  public abstract void callsNest(int depth);

  public final void add(long units) {
    count += units;
    if (count >= nextCheck) {
      nextCheck = count + UNITS_BETWEEN_CHECKS;
      check();
    }
  }

  public final long count() {
    return count;
  }

  public final void noteOutsideUse() {
    outsideUses++;
  }

  public final long outsideUses() {
    return outsideUses;
  }
}
