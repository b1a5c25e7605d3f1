package dev.pyrotest.runner.internal.exec;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Holds each interpreter of this process to the memory limit, so that the heap never fills up and
 * an {@link OutOfMemoryError} never hits a file that is within its limit.
 *
 * <p>The JVM cannot say which session holds what memory. But none holds more than its thread has
 * allocated, which rules out most sessions at once. If several remain, and the heap holds more than
 * all of them may, they take turns to run alone, and the one whose turns make the live heap grow is
 * stopped. All this costs nothing while the heap is under the limit.
 */
public final class MemoryGuard implements Runnable {
  /** An interpreter. Its methods may be called from any thread. */
  interface Session {
    /** Makes the running code fail with this message. */
    void stopForMemory(String message);

    boolean isStoppedForMemory();

    void setPaused(boolean paused);
  }

  private static final long POLL_NANOS = 10_000_000;
  private static final long TURN_NANOS = 300_000_000;
  private static final long TURN_BYTES = 128L << 20;
  private static final long STOP_NANOS = 5_000_000_000L;

  /** What the runner itself may hold: results on their way out, syntax trees, counters. */
  private static final long RUNNER_BYTES = 16L << 20;

  /** How much more the runner may hold late in a long run, for its reports. */
  private static final long REPORT_BYTES = 192L << 20;

  /** After an inspection that stops nobody, wait this many times as long as it took. */
  private static final int FALSE_ALARM_SHARE = 10;

  private static final class Account {
    final Thread thread = Thread.currentThread();
    long usedBefore;
    long allocatedBefore;
    long growth;
  }

  /** A session that has gone, and what it may hold for as long as something still refers to it. */
  private record ClosedSession(WeakReference<Session> session, long holdsAtMost) {}

  private final Map<Session, Account> accounts = new ConcurrentHashMap<>();
  private final long base = Heap.used() + RUNNER_BYTES;

  /** Past this, the collector has too little room left to keep the other files safe. */
  private final long ceiling = Runtime.getRuntime().maxMemory() / 2;

  private final long limit;

  /**
   * The heap use that starts an inspection: enough above the limit for one collection to decide.
   */
  private final long alarmAt;

  private final String message;
  private volatile boolean closed;
  private volatile boolean counting;

  /** Held during an inspection. It guards the fields below. */
  private final Object inspection = new Object();

  private final List<ClosedSession> closedSessions = new ArrayList<>();
  private boolean started;

  /**
   * After an inspection that stopped nobody, until this time only a heap above {@link #crowdedAt}
   * gets another.
   */
  private long quietUntil = System.nanoTime();

  /** What the last inspection found alive, without closed sessions. */
  private long lastLive;

  /** The live heap at which somebody must be over the limit. */
  private long crowdedAt;

  /** The live heap at which taking turns last showed nobody to be growing. */
  private long steadyAt;

  /** Whether what a stopped session held may still lie in the heap. */
  private boolean needsCollection;

  MemoryGuard(long maxMemory) {
    long room = Math.max(ceiling - base, ceiling / 4);
    boolean asAsked = maxMemory > 0 && maxMemory <= room;
    limit = asAsked ? maxMemory : room;
    alarmAt = Math.max(base + limit, Math.min(base + limit + limit / 5, ceiling));
    message = message(limit, asAsked);
  }

  /** What a file fails with that needs more than {@code limit} bytes. */
  public static String message(long limit, boolean asAsked) {
    return "out of memory: the file needs more than "
        + (limit < 1 << 20 ? limit + " bytes" : (limit >> 20) + " MB")
        + (asAsked ? " (--max-memory)" : " (the JVM's heap allows no more)");
  }

  String message() {
    return message;
  }

  /** Call it on the thread that will run the session. */
  void watch(Session session) {
    synchronized (inspection) {
      if (needsCollection && !isAnyBeingStopped()) {
        // Garbage would count as held before the new session, and so add to its limit.
        System.gc();
        needsCollection = false;
        quietUntil = System.nanoTime();
      }
      Account account = new Account();
      // So would a closed session that another thread keeps alive for a moment.
      account.usedBefore = Heap.used() - heldByClosedSessions();
      account.allocatedBefore = counting ? Heap.allocatedBy(account.thread) : 0;
      accounts.put(session, account);
      if (!started) {
        started = true;
        Thread thread = new Thread(this, "pyrotest-memory");
        thread.setDaemon(true);
        thread.start();
      }
    }
  }

  /**
   * Call it when a session's code has returned. Code that went over the limit just before is then
   * stopped already, and not in the next test, or never.
   */
  void checkNow() {
    synchronized (inspection) {
      if (!isAnyBeingStopped()) {
        if (lastLive <= base) {
          // This is the last chance to look, and with so little alive a look is cheap.
          quietUntil = System.nanoTime();
        }
        inspect();
      }
    }
  }

  void forget(Session session) {
    synchronized (inspection) {
      Account account = accounts.remove(session);
      if (account != null && Heap.used() > base + limit) {
        long atMost = Math.min(holdsAtMost(account), Heap.used());
        closedSessions.add(new ClosedSession(new WeakReference<>(session), atMost));
      }
    }
  }

  void close() {
    closed = true;
  }

  @Override
  public void run() {
    while (!closed) {
      LockSupport.parkNanos(POLL_NANOS);
      try {
        if (Heap.used() > alarmAt) {
          awaitStopped();
          inspect();
        }
      } catch (OutOfMemoryError tooLate) {
        // The culprit is about to get the same error, and so to free the heap.
      }
    }
  }

  private boolean isAnyBeingStopped() {
    for (Session session : accounts.keySet()) {
      if (session.isStoppedForMemory()) {
        return true;
      }
    }
    return false;
  }

  private void awaitStopped() {
    long deadline = System.nanoTime() + STOP_NANOS;
    while (isAnyBeingStopped() && System.nanoTime() - deadline < 0) {
      LockSupport.parkNanos(POLL_NANOS);
    }
  }

  /** If the heap is too full, stops the session that can be shown to be over the limit. */
  private void inspect() {
    synchronized (inspection) {
      long start = System.nanoTime();
      // The nursery is mostly garbage, and a full collection takes seconds on a large heap.
      if (Heap.used() <= alarmAt
          || (start - quietUntil < 0 && Heap.used() - Heap.inNursery() <= crowdedAt)) {
        return;
      }
      setAllPaused(true);
      try {
        long live = Heap.live();
        Session culprit = findCulprit(live);
        if (culprit != null) {
          culprit.stopForMemory(message);
          needsCollection = true;
        } else if (live > alarmAt || live < lastLive + limit / 8) {
          // No pause while the live heap is growing towards the limit, since it may soon pass it.
          quietUntil = start + FALSE_ALARM_SHARE * (System.nanoTime() - start);
        }
        lastLive = culprit == null ? live - heldByClosedSessions() : 0;
      } finally {
        setAllPaused(false);
      }
    }
  }

  private void setAllPaused(boolean paused) {
    for (Session session : accounts.keySet()) {
      session.setPaused(paused);
    }
  }

  private @Nullable Session findCulprit(long live) {
    counting = true;
    long heldByOthers = heldByClosedSessions();
    List<Session> suspects = new ArrayList<>();
    long heldBefore = base;
    for (Map.Entry<Session, Account> entry : accounts.entrySet()) {
      long atMost = holdsAtMost(entry.getValue());
      if (atMost > limit) {
        suspects.add(entry.getKey());
        heldBefore = Math.max(base, Math.min(entry.getValue().usedBefore, base + REPORT_BYTES));
      } else {
        heldByOthers += atMost;
      }
    }
    long allowed = heldBefore + heldByOthers + Math.max(1, suspects.size()) * limit;
    Session culprit = null;
    if (suspects.size() == 1 && live > allowed) {
      culprit = suspects.get(0);
    } else if (live > Math.max(Math.min(allowed, ceiling), steadyAt + limit / 16)) {
      culprit = takeTurns(suspects, live);
      steadyAt = culprit == null ? live : 0;
    }
    crowdedAt = Math.max(Math.min(allowed, ceiling), live + limit / 16);
    return culprit;
  }

  private long heldByClosedSessions() {
    closedSessions.removeIf(gone -> gone.session().refersTo(null));
    long held = 0;
    for (ClosedSession gone : closedSessions) {
      held += gone.holdsAtMost();
    }
    return held;
  }

  /** Lets each suspect run while all others are paused, and returns the first that grows. */
  private @Nullable Session takeTurns(List<Session> suspects, long liveAtStart) {
    long live = liveAtStart;
    for (Session suspect : suspects) {
      long before = live;
      long end = System.nanoTime() + TURN_NANOS;
      long enough = Math.min(before + Math.max(limit / 4, TURN_BYTES), ceiling + ceiling / 4);
      suspect.setPaused(false);
      while (System.nanoTime() - end < 0 && Heap.used() < enough) {
        LockSupport.parkNanos(POLL_NANOS / 2);
      }
      suspect.setPaused(true);
      live = Heap.used() - before > limit / 64 ? Heap.live() : before;
      Account account = accounts.get(suspect);
      if (account != null) {
        account.growth += live - before;
        if (account.growth > limit / 16) {
          return suspect;
        }
      }
    }
    return null;
  }

  /** On a JVM that cannot tell, everyone is a suspect. */
  private long holdsAtMost(Account account) {
    long allocated = Heap.allocatedBy(account.thread);
    return allocated < 0 ? limit + 1 : Math.max(0, allocated - account.allocatedBefore);
  }
}
