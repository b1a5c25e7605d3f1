package dev.pyrotest.pyro.internal.os;

import dev.pyrotest.pyro.runtime.Vm;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The unbuffered source and sink behind a file value. An operation that it lacks throws. */
interface Device extends Closeable {
  /** Reads at least one byte, or returns -1 at the end. */
  default int read(Vm vm, byte[] into, int offset, int length) throws IOException {
    throw new IOException("Bad file descriptor");
  }

  default void write(Vm vm, byte[] bytes, int offset, int length) throws IOException {
    throw new IOException("Bad file descriptor");
  }

  /** Passes on what a buffer further down holds. */
  default void flush() throws IOException {}

  default long position() throws IOException {
    throw new IOException("Illegal seek");
  }

  /** Where the next write will land. */
  default long writePosition() throws IOException {
    return position();
  }

  default void seek(long position) throws IOException {
    throw new IOException("Illegal seek");
  }

  default long size() throws IOException {
    throw new IOException("Illegal seek");
  }

  /** A path that leads to the terminal that this device is, or null if it is none. */
  default @Nullable String terminal() {
    return null;
  }

  /** Writes the last bytes after the program has ended, unless that could block. */
  default void writeLast(byte[] bytes, int length) throws IOException {}

  @Override
  default void close() throws IOException {}
}
