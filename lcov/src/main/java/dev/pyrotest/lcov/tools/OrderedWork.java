package dev.pyrotest.lcov.tools;

import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;

/**
 * Runs tasks on every processor, this thread's too, and gives their results in the order in which
 * they were added. A task that is taken before another is added starts no thread.
 */
final class OrderedWork<T> {
  private final Deque<FutureTask<T>> pending = new ArrayDeque<>();
  private final int enough = 2 * Runtime.getRuntime().availableProcessors();

  void add(Callable<T> task) {
    FutureTask<T> future = new FutureTask<>(task);
    if (!pending.isEmpty()) {
      ForkJoinPool.commonPool().execute(future);
    }
    pending.add(future);
  }

  boolean isEmpty() {
    return pending.isEmpty();
  }

  /** Whether a result should be taken before more is added, which keeps memory bounded. */
  boolean isFull() {
    return pending.size() > enough;
  }

  /** Returns the oldest task's result. Works on later tasks while it has to wait. */
  T take() throws InterruptedIOException {
    FutureTask<T> first = pending.removeFirst();
    first.run();
    for (Iterator<FutureTask<T>> later = pending.iterator(); !first.isDone() && later.hasNext(); ) {
      later.next().run();
    }
    try {
      return first.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException(e.getCause());
    }
  }
}
