package dev.pyrotest.runner.internal.exec;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;

/** Readings of the JVM's heap, in bytes. All but {@link #used} are slow at their first call. */
final class Heap {
  private Heap() {}

  /** Garbage included. */
  static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  static long inNursery() {
    for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
      if (pool.getName().contains("Eden")) {
        return pool.getUsage().getUsed();
      }
    }
    return 0;
  }

  /** Collects all garbage, and says what that left, whatever has been allocated since. */
  static long live() {
    System.gc();
    long live = 0;
    for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
      MemoryUsage afterCollection = pool.getCollectionUsage();
      live += afterCollection == null ? 0 : afterCollection.getUsed();
    }
    return live;
  }

  /** All that the thread has ever allocated, or -1 on a JVM that cannot tell. */
  static long allocatedBy(Thread thread) {
    return ManagementFactory.getThreadMXBean() instanceof com.sun.management.ThreadMXBean threads
        ? threads.getThreadAllocatedBytes(thread.getId())
        : -1;
  }
}
