package dev.pyrotest.runner.internal.testing;

import dev.pyrotest.pyro.runtime.Calls;
import dev.pyrotest.pyro.runtime.Interrupt;
import dev.pyrotest.pyro.runtime.Vm;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Calls a Pyro function under a short time limit of its own, apart from the runner's. */
final class TimeLimit implements Runnable {
  private final Vm vm;
  private final long millis;
  private final String reason;
  private final CountDownLatch finished = new CountDownLatch(1);

  private TimeLimit(Vm vm, long millis, String reason) {
    this.vm = vm;
    this.millis = millis;
    this.reason = reason;
  }

  /**
   * Throws an {@link Interrupt} with {@code reason} if the time runs out. An interrupt that is
   * pending waits until the call is over; one that comes during the call ends it and stays.
   */
  static Object despiteInterrupt(Vm vm, long millis, String reason, Object function) {
    String suspended = vm.interruption();
    vm.replaceInterrupt(suspended, null);
    TimeLimit limit = new TimeLimit(vm, millis, reason);
    Thread timer = new Thread(limit, "pyrotest-time-limit");
    timer.setDaemon(true);
    timer.start();
    try {
      return Calls.call0(vm, function);
    } finally {
      limit.finish(suspended);
    }
  }

  private synchronized void finish(@Nullable String suspended) {
    finished.countDown();
    vm.replaceInterrupt(reason, null);
    vm.replaceInterrupt(null, suspended);
  }

  @Override
  public void run() {
    try {
      if (!finished.await(millis, TimeUnit.MILLISECONDS)) {
        expire();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void expire() {
    if (finished.getCount() > 0) {
      vm.replaceInterrupt(null, reason);
    }
  }
}
