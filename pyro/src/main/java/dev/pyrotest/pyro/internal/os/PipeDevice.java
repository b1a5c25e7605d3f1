package dev.pyrotest.pyro.internal.os;

import dev.pyrotest.pyro.runtime.Unwind;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.runtime.Waiter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A FIFO or a terminal, on which opening, reading and writing may all block. */
final class PipeDevice implements Device {
  private final Waiter waiter;
  private final Path path;
  private final FileChannel channel;
  private final BlockingInput input;

  private PipeDevice(Waiter waiter, Path path, FileChannel channel) {
    this.waiter = waiter;
    this.path = path;
    this.channel = channel;
    input = new BlockingInput(waiter, into -> channel.read(ByteBuffer.wrap(into)));
  }

  static PipeDevice open(Vm vm, Waiter waiter, Path path, Set<OpenOption> options)
      throws IOException {
    Waiter.Job<FileChannel> opening = waiter.start(() -> FileChannel.open(path, options));
    try {
      return new PipeDevice(waiter, path, opening.await(vm));
    } catch (Unwind interrupt) {
      abandon(path, opening);
      throw interrupt;
    }
  }

  /** Releases an open that waits for the other end of a FIFO, by being that end for a moment. */
  private static void abandon(Path path, Waiter.Job<FileChannel> opening) {
    try {
      FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE).close();
      if (opening.endsSoon()) {
        opening.outcome().close();
      }
    } catch (IOException e) {
      // The thread stays blocked, and being a daemon holds nothing up.
    }
  }

  @Override
  public int read(Vm vm, byte[] into, int offset, int length) throws IOException {
    return input.read(vm, into, offset, length);
  }

  @Override
  public void write(Vm vm, byte[] bytes, int offset, int length) throws IOException {
    ByteBuffer rest = ByteBuffer.wrap(Arrays.copyOfRange(bytes, offset, offset + length));
    while (rest.hasRemaining()) {
      waiter.start(() -> channel.write(rest)).await(vm);
    }
  }

  @Override
  public void writeLast(byte[] bytes, int length) {
    waiter.start(() -> channel.write(ByteBuffer.wrap(bytes, 0, length))).endsSoon();
  }

  @Override
  public @Nullable String terminal() {
    return Terminals.isTerminal(path) ? path.toString() : null;
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
