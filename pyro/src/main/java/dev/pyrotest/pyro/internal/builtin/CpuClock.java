package dev.pyrotest.pyro.internal.builtin;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import org.jspecify.annotations.Nullable;

/** The processor time of one interpreter, without that of the others in the same process. */
final class CpuClock {
  private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
  private @Nullable Thread lastThread;
  private long lastReading;
  private long total;

  /** Never goes back, even when another thread takes the interpreter over. */
  double seconds() {
    long reading = threads.getCurrentThreadCpuTime();
    if (lastThread == null || Thread.currentThread().equals(lastThread)) {
      total += reading - lastReading;
    }
    lastThread = Thread.currentThread();
    lastReading = reading;
    long microseconds = total / 1000;
    return microseconds / 1e6;
  }
}
