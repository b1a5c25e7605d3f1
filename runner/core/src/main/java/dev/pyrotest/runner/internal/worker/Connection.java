package dev.pyrotest.runner.internal.worker;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.concurrent.locks.LockSupport;

/**
 * One end of the socket between a runner and a worker. Unlike a pipe it cannot be opened again
 * through {@code /dev} or {@code /proc}, and no child inherits it, so nothing printed can reach it.
 */
final class Connection implements AutoCloseable {
  /** Writes a message's data. */
  interface Body {
    void write(DataOutputStream out) throws IOException;
  }

  private static final int BUFFER_BYTES = 1 << 16;
  private static final long RETRY_NANOS = 200_000;

  final DataInputStream in;

  private final DataOutputStream out;

  private final SocketChannel channel;
  private final Selector readable;

  /** The channel is used without blocking, since a thread's interrupt would otherwise close it. */
  Connection(SocketChannel channel) throws IOException {
    this.channel = channel;
    channel.configureBlocking(false);
    readable = Selector.open();
    channel.register(readable, SelectionKey.OP_READ);
    in = new DataInputStream(new BufferedInputStream(new Input(), BUFFER_BYTES));
    out = new DataOutputStream(new BufferedOutputStream(new Output(), BUFFER_BYTES));
  }

  /** From any thread: writes a message, which unless {@code now} may wait for the next. */
  void send(WorkerMessage message, Body body, boolean now) throws IOException {
    synchronized (out) {
      message.write(out);
      body.write(out);
      if (now) {
        out.flush();
      }
    }
  }

  void flush() throws IOException {
    synchronized (out) {
      out.flush();
    }
  }

  /** Like {@link #send}, for a worker, whose main thread ends the process if the runner is gone. */
  void tell(WorkerMessage message, Body body, boolean now) {
    try {
      send(message, body, now);
    } catch (IOException e) {
      // Nobody is left to tell.
    }
  }

  @Override
  public void close() {
    try {
      readable.close();
      channel.close();
    } catch (IOException e) {
      // The other end is done with, whatever state the socket is in.
    }
  }

  private final class Input extends InputStream {
    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      ByteBuffer buffer = ByteBuffer.wrap(bytes, offset, Math.min(length, BUFFER_BYTES));
      int count = channel.read(buffer);
      try {
        while (count == 0 && length > 0) {
          readable.select();
          readable.selectedKeys().clear();
          count = channel.read(buffer);
        }
      } catch (ClosedSelectorException closed) {
        return -1;
      }
      return count;
    }
  }

  private final class Output extends OutputStream {
    @Override
    public void write(int b) throws IOException {
      write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      for (int done = 0; done < length; ) {
        int count =
            channel.write(
                ByteBuffer.wrap(bytes, offset + done, Math.min(length - done, BUFFER_BYTES)));
        if (count == 0) {
          LockSupport.parkNanos(RETRY_NANOS);
        }
        done += count;
      }
    }
  }
}
