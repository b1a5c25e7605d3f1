package dev.pyrotest.runner.internal.exec;

import dev.pyrotest.runner.internal.event.Attempt;
import dev.pyrotest.runner.internal.event.Counts;
import dev.pyrotest.runner.internal.event.Failure;
import dev.pyrotest.runner.internal.event.RunEvent;
import dev.pyrotest.runner.internal.event.Stop;
import dev.pyrotest.runner.internal.event.TestResult;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Takes events from files that run in parallel, and gives them out file by file in the plan's
 * order. A file that is ahead waits once too much is held back, so memory does not grow with a run.
 */
final class EventQueue {
  /** Roughly in bytes. */
  private static final long CAPACITY = 16L << 20;

  private static final int EVENT_WEIGHT = 200;

  private static final class Slot {
    final List<RunEvent> events = new ArrayList<>();
    long weight;
    boolean closed;
  }

  private final Map<Integer, Slot> slots = new HashMap<>();
  private final int slotCount;
  private final StopSignal stop;
  private final boolean failFast;
  private int head;
  private int closed;
  private long weight;
  private boolean discarding;
  private Counts counts = Counts.NONE;
  private int benchmarks;

  EventQueue(int slotCount, StopSignal stop, boolean failFast) {
    this.slotCount = slotCount;
    this.stop = stop;
    this.failFast = failFast;
  }

  synchronized void add(int index, RunEvent event) {
    long eventWeight = EVENT_WEIGHT;
    if (event instanceof RunEvent.TestFinished finished) {
      counts = counts.plus(finished.result());
      eventWeight += weigh(finished.result());
      if (failFast && finished.result().status().isFailure()) {
        stop.raise(Stop.FAIL_FAST);
      }
    } else if (event instanceof RunEvent.FileFinished finished) {
      counts = counts.plus(new Counts(0, 0, 0, 0, 0, 0, finished.assertions()));
      eventWeight += finished.output().length();
    } else if (event instanceof RunEvent.BenchmarkFinished) {
      benchmarks++;
    }
    if (discarding) {
      return;
    }
    Slot slot = slot(index);
    slot.events.add(event);
    slot.weight += eventWeight;
    weight += eventWeight;
    if (isFullFor(index, slot)) {
      notifyAll();
    }
    while (isFullFor(index, slot)) {
      pause(0);
    }
  }

  private boolean isFullFor(int index, Slot slot) {
    return !discarding
        && !slot.events.isEmpty()
        && (index == head ? slot.weight : weight) > CAPACITY;
  }

  private static long weigh(TestResult result) {
    long sum = (long) EVENT_WEIGHT + result.output().length();
    for (Failure failure : result.failures()) {
      sum += EVENT_WEIGHT + failure.message().length() + failure.detail().length();
    }
    for (Attempt attempt : result.earlierAttempts()) {
      sum += EVENT_WEIGHT + attempt.output().length();
    }
    for (TestResult subtest : result.subtests()) {
      sum += weigh(subtest);
    }
    return sum;
  }

  /** Says that no more events will come for this index. */
  synchronized void close(int index) {
    slot(index).closed = true;
    closed++;
    if (closed == slotCount) {
      notifyAll();
    }
  }

  /** Lets events gather for a while, which spares a thread switch for each, and takes those due. */
  synchronized List<RunEvent> take(long waitMillis) {
    Slot next = slot(head);
    boolean urgent = weight > CAPACITY && (next.closed || !next.events.isEmpty());
    if (closed < slotCount && !urgent) {
      pause(waitMillis);
    }
    List<RunEvent> ready = new ArrayList<>();
    int first = head;
    while (head < slotCount) {
      Slot slot = slot(head);
      ready.addAll(slot.events);
      weight -= slot.weight;
      slot.events.clear();
      slot.weight = 0;
      if (!slot.closed) {
        break;
      }
      slots.remove(head++);
    }
    if (!ready.isEmpty() || head > first) {
      notifyAll();
    }
    return ready;
  }

  /** Drops all further events, as nobody will take them. */
  synchronized void discard() {
    discarding = true;
    notifyAll();
  }

  synchronized boolean isDrained() {
    return head == slotCount;
  }

  synchronized int closedSlots() {
    return closed;
  }

  synchronized Counts counts() {
    return counts;
  }

  synchronized int benchmarks() {
    return benchmarks;
  }

  private Slot slot(int index) {
    Slot slot = slots.get(index);
    if (slot == null) {
      slot = new Slot();
      slots.put(index, slot);
    }
    return slot;
  }

  @SuppressWarnings("WaitNotInLoop") // Every caller looks again.
  private void pause(long millis) {
    try {
      wait(millis);
    } catch (InterruptedException e) {
      // Lanes are never interrupted, so this is the host asking its own thread to stop the run.
      stop.raise(Stop.INTERRUPTED);
    }
  }
}
