package dev.pyrotest.pyro.internal.os;

import dev.pyrotest.pyro.runtime.Environment;
import dev.pyrotest.pyro.runtime.Vm;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One of the host's standard streams. Closing it leaves the stream open. */
final class HostDevice implements Device {
  private final Environment environment;
  private final int descriptor;
  private @Nullable BlockingInput input;

  HostDevice(Environment environment, int descriptor) {
    this.environment = environment;
    this.descriptor = descriptor;
  }

  @Override
  public int read(Vm vm, byte[] into, int offset, int length) throws IOException {
    if (descriptor != 0) {
      return Device.super.read(vm, into, offset, length);
    } else if (environment.stdin() instanceof ByteArrayInputStream neverBlocks) {
      return neverBlocks.read(into, offset, length);
    }
    if (input == null) {
      input = new BlockingInput(environment.waiter, environment.stdin()::read);
    }
    environment.flushHost();
    return input.read(vm, into, offset, length);
  }

  @Override
  public void write(Vm vm, byte[] bytes, int offset, int length) throws IOException {
    writeAll(bytes, offset, length);
  }

  @Override
  public void writeLast(byte[] bytes, int length) throws IOException {
    writeAll(bytes, 0, length);
  }

  private void writeAll(byte[] bytes, int offset, int length) throws IOException {
    switch (descriptor) {
      case 1 -> environment.stdout().write(bytes, offset, length);
      case 2 -> {
        environment.stderr().write(bytes, offset, length);
        environment.stderr().flush();
      }
      default -> throw new IOException("Bad file descriptor");
    }
  }

  @Override
  public void flush() throws IOException {
    if (descriptor == 1) {
      environment.stdout().flush();
    }
  }

  @Override
  public @Nullable String terminal() {
    return environment.hasProcessStreams() ? Terminals.behind(descriptor) : null;
  }

  @Override
  public String toString() {
    return descriptor == 0 ? "STDIN" : descriptor == 1 ? "STDOUT" : "STDERR";
  }
}
