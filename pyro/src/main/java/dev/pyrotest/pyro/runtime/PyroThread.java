package dev.pyrotest.pyro.runtime;

/**
 * A thread for running Pyro: its stack holds {@link Vm#MAX_DEPTH} calls, and it can count the heap
 * values that it creates.
 */
public final class PyroThread extends Thread {
  /** Address space only: the system backs a page when a call first reaches it. */
  private static final long STACK_BYTES = Math.min(1L << 30, stackAllowance());

  boolean counting;
  long allocations;
  long strings;
  long stringBytes;

  public PyroThread(Runnable task, String name) {
    super(null, task, name, STACK_BYTES);
    setDaemon(true);
  }

  /**
   * One thread's share of what the launcher sets aside under {@code ulimit -v}. On a smaller stack,
   * deep recursion is a panic sooner.
   */
  private static long stackAllowance() {
    long kilobytes = Long.getLong("pyrotest.stacks.kb", Long.MAX_VALUE / 1024);
    return kilobytes * 1024 / (Runtime.getRuntime().availableProcessors() + 2);
  }

  /** Heap values created, strings included, and the strings among them with their total length. */
  public record Allocations(long values, long strings, long stringBytes) {}

  /** Runs {@code task} and counts what it creates. Call it on this thread. */
  public Allocations count(Runnable task) {
    allocations = 0;
    strings = 0;
    stringBytes = 0;
    counting = true;
    try {
      task.run();
    } finally {
      counting = false;
    }
    return new Allocations(allocations, strings, stringBytes);
  }
}
