package dev.pyrotest.cli.internal.pyrotest;

import dev.pyrotest.runner.event.Verdict;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C and SIGTERM into a cancelled run that still writes its reports. */
final class ShutdownGuard {
  /** A stuck test is given up after three seconds; the rest is for the reports. */
  private static final long LONGEST_WAIT_SECONDS = 20;

  private final CountDownLatch released = new CountDownLatch(1);
  private final Thread hook;
  private volatile int exitCode = Verdict.STOPPED.exitCode();

  private ShutdownGuard(Runnable cancel) {
    hook =
        new Thread("pyrotest-shutdown") {
          @Override
          public void run() {
            cancel.run();
            awaitRelease();
            Runtime.getRuntime().halt(exitCode);
          }
        };
  }

  /** From now on, a shutdown of the JVM calls {@code cancel} and waits for {@link #release}. */
  static ShutdownGuard install(Runnable cancel) {
    ShutdownGuard guard = new ShutdownGuard(cancel);
    Runtime.getRuntime().addShutdownHook(guard.hook);
    return guard;
  }

  /**
   * Says that the reports are written. If a signal has come, the process now ends with this code.
   */
  void release(int code) {
    exitCode = code;
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      released.countDown();
    }
  }

  private void awaitRelease() {
    try {
      released.await(LONGEST_WAIT_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
