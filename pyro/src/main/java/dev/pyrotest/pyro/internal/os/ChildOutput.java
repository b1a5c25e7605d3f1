package dev.pyrotest.pyro.internal.os;

import dev.pyrotest.pyro.runtime.Buf;
import dev.pyrotest.pyro.runtime.Waiter;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;

/**
 * Collects one output stream of a child. A thread of its own reads a chunk and waits until the
 * interpreter's thread has stored it, so the memory counts against that interpreter's limit.
 */
final class ChildOutput {
  private final Buf content = new Buf();
  private final Waiter waiter;
  private final Waiter.Job<Boolean> reader;
  private final byte[] chunk = new byte[1 << 15];
  private final Semaphore stored = new Semaphore(0);
  private volatile int arrived;
  private volatile boolean abandoned;
  private volatile boolean finished;

  /** Starts to read, and counts {@code listening} down once nothing can be missed. */
  ChildOutput(Waiter waiter, InputStream stream, CountDownLatch listening) {
    this.waiter = waiter;
    reader = waiter.start(() -> read(stream, listening));
  }

  /**
   * When a child exits, the JDK takes the stream's lock and closes the pipe. Holding that lock from
   * the start keeps what a background process prints later.
   */
  private boolean read(InputStream stream, CountDownLatch listening) throws IOException {
    synchronized (stream) {
      listening.countDown();
      try (stream) {
        for (int count = stream.read(chunk); count >= 0 && !abandoned; count = stream.read(chunk)) {
          if (!finished) {
            arrived = count;
            waiter.wake();
            stored.acquireUninterruptibly();
          }
        }
        return true;
      }
    }
  }

  boolean hasChunk() {
    return arrived > 0;
  }

  boolean hasEnded() {
    return reader.isDone();
  }

  void storeChunk() {
    if (hasChunk()) {
      content.add(chunk, 0, arrived);
      arrived = 0;
      stored.release();
    }
  }

  /**
   * All that was printed so far. The rest is read and dropped, since a closed pipe would kill a
   * server in the background the next time that it logs.
   */
  Buf finish() throws IOException {
    finished = true;
    if (hasEnded()) {
      reader.outcome();
    }
    storeChunk();
    return content;
  }

  /** Lets the reading thread go, as nobody will store what it reads. */
  void abandon() {
    abandoned = !finished;
    stored.release();
  }
}
