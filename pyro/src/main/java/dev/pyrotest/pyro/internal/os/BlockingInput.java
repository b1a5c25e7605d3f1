package dev.pyrotest.pyro.internal.os;

import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.runtime.Waiter;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Reads from a source that may block. What arrives after an interrupt is kept for the next read.
 */
final class BlockingInput {
  /** A read as {@link InputStream#read(byte[])} does it. */
  interface Source {
    int read(byte[] into) throws IOException;
  }

  private final Waiter waiter;
  private final Source source;
  private final byte[] arrived = new byte[1 << 16];
  private Waiter.@Nullable Job<Integer> pending;
  private int next;
  private int end;

  BlockingInput(Waiter waiter, Source source) {
    this.waiter = waiter;
    this.source = source;
  }

  int read(Vm vm, byte[] into, int offset, int length) throws IOException {
    while (next == end) {
      if (pending == null) {
        pending = waiter.start(() -> source.read(arrived));
      }
      Waiter.Job<Integer> job = pending;
      waiter.until(vm, job::isDone);
      pending = null;
      int count = job.outcome();
      if (count < 0) {
        return -1;
      }
      next = 0;
      end = count;
    }
    int count = Math.min(length, end - next);
    System.arraycopy(arrived, next, into, offset, count);
    next += count;
    return count;
  }
}
