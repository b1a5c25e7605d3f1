package dev.pyrotest.runner.internal.testing;

import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.runner.event.Failure;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Ends one example of a property that takes too long or too much memory, and lets its test go on.
 * Starting it costs next to nothing, since one thread counts down for all of an interpreter's
 * examples.
 */
public final class ExampleLimit {
  private static final long TICK_MILLIS = 20;
  private static final int IDLE_TICKS = 10;

  /** The interpreter whose examples are limited. */
  public interface Session {
    /**
     * From any thread: whether it is waiting for another file's sake, so that time does not count.
     */
    boolean isHeldUp();
  }

  private final Session session;
  private @Nullable Vm vm;
  private double seconds;
  private long ticksLeft;
  private int idleTicks = IDLE_TICKS;
  private Failure.@Nullable Kind cause;
  private @Nullable String reason;

  public ExampleLimit(Session session) {
    this.session = session;
  }

  /** Starts to limit the code that {@code running} runs next. */
  synchronized void start(Vm running, double limitSeconds) {
    vm = running;
    seconds = limitSeconds;
    ticksLeft = (long) Math.ceil(limitSeconds * 1000 / TICK_MILLIS);
    if (idleTicks == IDLE_TICKS) {
      Thread timer = new Thread(this::countDown, "pyrotest-example-limit");
      timer.setDaemon(true);
      timer.start();
    }
    idleTicks = 0;
  }

  /** Withdraws the interrupt, and returns whether there was one. */
  synchronized boolean stop() {
    boolean reached = cause != null;
    if (vm != null && reached) {
      vm.replaceInterrupt(reason, null);
    }
    vm = null;
    cause = null;
    return reached;
  }

  /** The kind of failure that an interrupt stands for, which is {@code other} if it is not ours. */
  synchronized Failure.Kind kindOf(String interruptReason, Failure.Kind other) {
    return cause != null && interruptReason.equals(reason) ? cause : other;
  }

  /** From any thread: interrupts the example. Returns false if no limited one is running. */
  public synchronized boolean end(Failure.Kind kind, String message) {
    if (vm != null && cause == null) {
      cause = kind;
      reason = message;
      vm.replaceInterrupt(null, message);
    }
    return vm != null;
  }

  /** From any thread: whether an example is on its way out for lack of memory. */
  public synchronized boolean isEndingForMemory() {
    return cause == Failure.Kind.OUT_OF_MEMORY;
  }

  /** Ticks are counted and not time, so that a pause of the whole JVM is nobody's hang. */
  private void countDown() {
    do {
      LockSupport.parkNanos(TICK_MILLIS * 1_000_000);
    } while (tick(session.isHeldUp()));
  }

  private synchronized boolean tick(boolean excused) {
    if (vm == null) {
      return ++idleTicks < IDLE_TICKS;
    } else if (!excused && --ticksLeft < 0) {
      end(Failure.Kind.TIMEOUT, hangMessage(seconds));
    }
    return true;
  }

  public static String hangMessage(double seconds) {
    return "timed out: one example ran for " + Math.round(seconds) + " s";
  }
}
