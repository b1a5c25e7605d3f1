package dev.pyrotest.runner.internal.worker;

import dev.pyrotest.runner.internal.exec.OutputCapture;
import java.io.DataOutputStream;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A test's output in a worker. It is passed on at once, so that the runner has it after a crash.
 */
final class ForwardedOutput extends OutputCapture {
  /** After this many writes of one test, they are batched: a system call each would be too slow. */
  private static final int PROMPT_WRITES = 10_000;

  private static final int LARGEST_MESSAGE = 1 << 16;

  private final DataOutputStream out;
  private long writes;

  ForwardedOutput(DataOutputStream out) {
    this.out = out;
  }

  @Override
  public synchronized void write(byte[] bytes, int offset, int length) {
    super.write(bytes, offset, length);
    for (int done = 0; done < length; done += LARGEST_MESSAGE) {
      send(Message.OUTPUT, bytes, offset + done, Math.min(LARGEST_MESSAGE, length - done));
    }
    if (writes++ < PROMPT_WRITES) {
      sendBatch();
    }
  }

  @Override
  public synchronized void enterSubtest() {
    super.enterSubtest();
    send(Message.ENTER_SUBTEST, null, 0, 0);
  }

  @Override
  public synchronized String leaveSubtest() {
    send(Message.LEAVE_SUBTEST, null, 0, 0);
    return super.leaveSubtest();
  }

  @Override
  public synchronized String take() {
    writes = 0;
    return super.take();
  }

  private void send(Message message, byte @Nullable [] bytes, int offset, int length) {
    synchronized (out) {
      try {
        message.write(out);
        if (bytes != null) {
          Codec.writeBytes(out, bytes, offset, length);
        }
      } catch (IOException e) {
        // The runner is gone, and the worker's main thread is about to end the process.
      }
    }
  }

  /** Sends what has been held back. */
  void sendBatch() {
    synchronized (out) {
      try {
        out.flush();
      } catch (IOException e) {
        // As above.
      }
    }
  }
}
