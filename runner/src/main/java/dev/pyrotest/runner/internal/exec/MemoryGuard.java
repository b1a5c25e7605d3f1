package dev.pyrotest.runner.internal.exec;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Holds each interpreter of this process to the memory limit, so that the heap never fills up and
 * an {@link OutOfMemoryError} never hits a bystander.
 *
 * <p>The JVM cannot say who holds what. But a thread holds no more than it has allocated, which
 * clears most bystanders at once. If several remain, they take turns to run alone, and the one
 * whose turns make the live heap grow is evicted. All this costs nothing while the heap is under
 * the limit.
 */
final class MemoryGuard implements Runnable {
  /** An interpreter. Its methods are called from the guard's thread. */
  interface Tenant {
    /** Makes the running code fail with this message. */
    void evict(String message);

    boolean isEvicted();

    void setPaused(boolean paused);
  }

  private static final long POLL_NANOS = 20_000_000;
  private static final long TURN_NANOS = 300_000_000;
  private static final long EVICTION_NANOS = 5_000_000_000L;

  /** What the runner itself may hold: results on their way out, syntax trees, counters. */
  private static final long RUNNER_BYTES = 16L << 20;

  /** What the reports of a long run may have gathered besides. */
  private static final long REPORT_BYTES = 192L << 20;

  private static final class Account {
    final Thread thread = Thread.currentThread();
    final long usedBefore = used();
    long allocatedBefore;
    long growth;
  }

  private final Map<Tenant, Account> accounts = new ConcurrentHashMap<>();
  private final long base = used() + RUNNER_BYTES;

  /** Past this, the collector has too little room left to keep bystanders safe. */
  private final long ceiling = Runtime.getRuntime().maxMemory() / 2;

  private final long limit;
  private final String message;
  private final AtomicBoolean started = new AtomicBoolean();
  private volatile boolean closed;
  private volatile boolean counting;
  private long crowdedAt;

  MemoryGuard(long maxMemory) {
    long room = Math.max(ceiling - base, ceiling / 4);
    boolean asAsked = maxMemory > 0 && maxMemory <= room;
    limit = asAsked ? maxMemory : room;
    crowdedAt = Math.min(base + 2 * limit, Math.max(ceiling, base + limit));
    message =
        "out of memory: the file needs more than "
            + (limit < 1 << 20 ? limit + " bytes" : (limit >> 20) + " MB")
            + (asAsked ? " (--max-memory)" : " (the JVM's heap allows no more)");
  }

  String message() {
    return message;
  }

  /** Call it on the thread that will run the tenant. */
  void watch(Tenant tenant) {
    Account account = new Account();
    account.allocatedBefore = counting ? allocated(account) : 0;
    accounts.put(tenant, account);
    if (!started.getAndSet(true)) {
      Thread thread = new Thread(this, "pyrotest-memory");
      thread.setDaemon(true);
      thread.start();
    }
  }

  void forget(Tenant tenant) {
    accounts.remove(tenant);
  }

  void close() {
    closed = true;
  }

  @Override
  public void run() {
    while (!closed) {
      LockSupport.parkNanos(POLL_NANOS);
      try {
        if (used() > base + limit && used() - inNursery() > base + limit) {
          inspect();
        }
      } catch (OutOfMemoryError tooLate) {
        // The culprit is about to get the same error, and so to free the heap.
      }
    }
  }

  /** Mostly garbage, so no reason for a full collection, which takes seconds on a large heap. */
  private static long inNursery() {
    for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
      if (pool.getName().contains("Eden")) {
        return pool.getUsage().getUsed();
      }
    }
    return 0;
  }

  private void inspect() {
    long start = System.nanoTime();
    long live = live();
    long cost = System.nanoTime() - start;
    Tenant culprit = live > base + limit ? findCulprit(live) : null;
    if (culprit == null) {
      long calmUntil = System.nanoTime() + cost;
      while (System.nanoTime() - calmUntil < 0 && used() < ceiling) {
        LockSupport.parkNanos(POLL_NANOS);
      }
      return;
    }
    long deadline = System.nanoTime() + EVICTION_NANOS;
    while (accounts.containsKey(culprit)
        && culprit.isEvicted()
        && System.nanoTime() - deadline < 0) {
      LockSupport.parkNanos(POLL_NANOS);
    }
  }

  /** Evicts and returns the tenant that is over the limit, if one can be shown to be. */
  private @Nullable Tenant findCulprit(long live) {
    counting = true;
    List<Tenant> suspects = new ArrayList<>();
    long heldByOthers = 0;
    long heldBefore = base;
    for (Map.Entry<Tenant, Account> entry : accounts.entrySet()) {
      long atMost = allocated(entry.getValue()) - entry.getValue().allocatedBefore;
      if (atMost > limit) {
        suspects.add(entry.getKey());
        heldBefore = Math.max(base, Math.min(entry.getValue().usedBefore, base + REPORT_BYTES));
      } else {
        heldByOthers += Math.max(0, atMost);
      }
    }
    if (suspects.size() == 1 && live - heldBefore - heldByOthers > limit) {
      suspects.get(0).evict(message);
      return suspects.get(0);
    }
    return live > crowdedAt && !suspects.isEmpty() ? takeTurns(suspects) : null;
  }

  private @Nullable Tenant takeTurns(List<Tenant> suspects) {
    List<Tenant> all = new ArrayList<>(accounts.keySet());
    try {
      for (Tenant tenant : all) {
        tenant.setPaused(true);
      }
      long live = live();
      for (Tenant suspect : suspects) {
        long before = live;
        long end = System.nanoTime() + TURN_NANOS;
        suspect.setPaused(false);
        while (System.nanoTime() - end < 0
            && accounts.containsKey(suspect)
            && used() < ceiling + ceiling / 4) {
          LockSupport.parkNanos(POLL_NANOS / 4);
        }
        suspect.setPaused(true);
        live = used() - before > limit / 64 ? live() : before;
        Account account = accounts.get(suspect);
        if (account != null) {
          account.growth += live - before;
          if (account.growth > limit / 16) {
            suspect.evict(message);
            return suspect;
          }
        }
      }
      // Nobody is growing fast. Until the heap does, there is nothing more to learn.
      crowdedAt = Math.min(live + limit / 16, Math.max(ceiling, crowdedAt));
      return null;
    } finally {
      for (Tenant tenant : all) {
        tenant.setPaused(false);
      }
    }
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  private static long live() {
    System.gc();
    return used();
  }

  /** All that the thread has ever allocated. On a JVM that cannot tell, everyone is a suspect. */
  private long allocated(Account account) {
    long bytes =
        ManagementFactory.getThreadMXBean() instanceof com.sun.management.ThreadMXBean threads
            ? threads.getThreadAllocatedBytes(account.thread.getId())
            : -1;
    return bytes < 0 ? account.allocatedBefore + limit + 1 : bytes;
  }
}
