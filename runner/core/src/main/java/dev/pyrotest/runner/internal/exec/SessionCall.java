package dev.pyrotest.runner.internal.exec;

import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.TestCase;
import org.jspecify.annotations.Nullable;

/**
 * One call of a {@link FileSession}, as the watchdog sees it. Either the thread that makes the call
 * {@linkplain #finish finishes} it or the watchdog gives it up, never both.
 */
final class SessionCall {
  /** Long enough for a test's cleanups, which may take up to 1.4 s after an interrupt. */
  private static final long REPEAT_NANOS = 1_500_000_000L;

  private static final long GIVE_UP_NANOS = 3_000_000_000L;

  /** What the call does. */
  enum Kind {
    LOAD,
    TEST,
    BENCHMARK,
    CLOSE
  }

  /** A time limit, with the message for passing it. */
  record Limit(long nanos, String message, boolean ofFile) {}

  final Kind kind;
  final TestCase test;
  final FileSession session;
  final long start;

  private final @Nullable Limit limit;
  private long pausedNanos;
  private @Nullable Failure cause;
  private boolean overLimit;
  private long interruptedAt;
  private boolean repeated;
  private boolean over;

  SessionCall(Kind kind, TestCase test, FileSession session, @Nullable Limit limit, long start) {
    this.start = start;
    this.kind = kind;
    this.test = test;
    this.session = session;
    this.limit = limit;
  }

  /** Returns false if the watchdog has given the call up, and another thread has carried on. */
  synchronized boolean finish() {
    boolean mine = !over;
    over = true;
    return mine;
  }

  /**
   * Interrupts the call if its time has come.
   *
   * @param stalledNanos how long the whole JVM has stood still since the last check
   * @return whether the call has ignored that for too long, and is now the caller's to finish
   */
  synchronized boolean check(
      long now, long sinceLastCheck, long stalledNanos, @Nullable Failure stopped) {
    if (over) {
      return false;
    }
    // Collecting a neighbour's garbage, or waiting for its turn, is no fault of this test's.
    long paused = Math.min(now - start, session.isPaused() ? sinceLastCheck : stalledNanos);
    pausedNanos += paused;
    long elapsed = now - start - pausedNanos;
    if (cause == null) {
      if (limit != null && elapsed > limit.nanos()) {
        overLimit = true;
        cause = Failure.of(Failure.Kind.TIMEOUT, limit.message(), test.location());
      } else if (stopped != null) {
        cause = Failure.of(stopped.kind(), stopped.message(), test.location());
      } else {
        return false;
      }
      interruptedAt = elapsed;
      session.interrupt(cause.kind(), cause.message());
    } else if (elapsed - interruptedAt > GIVE_UP_NANOS) {
      over = true;
    } else if (elapsed - interruptedAt > REPEAT_NANOS && !repeated) {
      repeated = true;
      session.interrupt(cause.kind(), cause.message());
    }
    return over;
  }

  /** Why the call was interrupted, or null if it was not. */
  synchronized @Nullable Failure cause() {
    return cause;
  }

  /** The limit that the call went over, or null. */
  synchronized @Nullable Limit exceeded() {
    return overLimit ? limit : null;
  }

  synchronized long pausedNanos() {
    return pausedNanos;
  }
}
