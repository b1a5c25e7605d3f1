package dev.pyrotest.pyro.internal.os;

import dev.pyrotest.pyro.runtime.Buf;
import dev.pyrotest.pyro.runtime.Obj;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Type;
import dev.pyrotest.pyro.runtime.Vm;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A file value. It behaves as a C stream does where a program can tell: written bytes wait in a
 * buffer of one block, the end of the file stays reached until a seek, and an error is remembered.
 * The standard output streams are not buffered here, so that their order is kept.
 */
public final class PyroFile extends Obj {
  private static final int BLOCK = 4096;

  /** What an offset is measured from. */
  public enum Origin {
    START,
    CURRENT,
    END
  }

  private final Device device;
  private final @Nullable Str path;
  private final boolean reads;
  private final boolean writes;

  /** Holds the bytes read ahead, from next to end, or else the unwritten bytes. */
  private final byte[] buffer;

  private int next;
  private int end;
  private int unwritten;
  private boolean atEnd;
  private boolean failed;
  private boolean closed;

  PyroFile(Device device, @Nullable Str path, boolean reads, boolean writes) {
    this.device = device;
    this.path = path;
    this.reads = reads;
    this.writes = writes;
    buffer = new byte[path == null && !reads ? 0 : BLOCK];
  }

  /** Makes a standard stream as good as new, and returns what brings its present state back. */
  Runnable reset() {
    byte[] ahead = Arrays.copyOfRange(buffer, next, end);
    boolean wasAtEnd = atEnd;
    boolean hadFailed = failed;
    boolean wasClosed = closed;
    setState(new byte[0], false, false, false);
    return () -> setState(ahead, wasAtEnd, hadFailed, wasClosed);
  }

  private void setState(byte[] ahead, boolean isAtEnd, boolean hasFailed, boolean isClosed) {
    System.arraycopy(ahead, 0, buffer, 0, ahead.length);
    next = 0;
    end = ahead.length;
    atEnd = isAtEnd;
    failed = hasFailed;
    closed = isClosed;
  }

  public boolean isClosed() {
    return closed;
  }

  /** Writes the first {@code length} bytes, and says whether it could. */
  public boolean write(Vm vm, byte[] bytes, int length) {
    if (length == 0) {
      return true;
    }
    try {
      if (writes && !closed) {
        if (buffer.length == 0) {
          device.write(vm, bytes, 0, length);
        } else {
          writeThroughBuffer(vm, bytes, length);
        }
        return true;
      }
    } catch (IOException e) {
      vm.poll();
    }
    failed = true;
    return false;
  }

  private void writeThroughBuffer(Vm vm, byte[] bytes, int length) throws IOException {
    if (next < end) {
      device.seek(device.position() - (end - next));
      next = end;
    }
    int taken = 0;
    if (length > BLOCK - unwritten || length == BLOCK) {
      taken = length - (int) (((long) unwritten + length) % BLOCK);
      drain(vm);
      device.write(vm, bytes, 0, taken);
    }
    if (unwritten == 0 && taken < length) {
      OpenFiles.of(vm).setUnflushed(this, true);
    }
    System.arraycopy(bytes, taken, buffer, unwritten, length - taken);
    unwritten += length - taken;
  }

  private void drain(Vm vm) throws IOException {
    if (unwritten > 0) {
      int count = unwritten;
      unwritten = 0;
      OpenFiles.of(vm).setUnflushed(this, false);
      device.write(vm, buffer, 0, count);
    }
  }

  /** Passes the written bytes on. As in the reference, nobody is told of a failure. */
  public void flush(Vm vm) {
    try {
      drain(vm);
      device.flush();
    } catch (IOException e) {
      failed = true;
    }
  }

  /** Closes the file, even if its last bytes cannot be written. */
  public void close(Vm vm) throws IOException {
    if (!closed) {
      closed = true;
      try (device) {
        drain(vm);
        device.flush();
      }
    }
  }

  /** Closes the file for a program that has ended. */
  public void release() {
    closed = true;
    try (device) {
      if (unwritten > 0) {
        device.writeLast(buffer, unwritten);
      }
    } catch (IOException e) {
      failed = true;
    }
  }

  /** Makes bytes available in the buffer, or returns false at the end of the file. */
  private boolean fill(Vm vm) throws IOException {
    if (next < end) {
      return true;
    }
    if (!reads || closed) {
      failed = true;
    } else if (!atEnd) {
      try {
        drain(vm);
        int count = device.read(vm, buffer, 0, BLOCK);
        atEnd = count < 0;
        if (!atEnd) {
          next = 0;
          end = count;
          return true;
        }
      } catch (IOException e) {
        vm.poll();
        failed = true;
      }
    }
    if (failed) {
      throw new IOException("the file cannot be read");
    }
    return false;
  }

  /** The next byte, or -1 at the end. */
  public int readByte(Vm vm) throws IOException {
    return !atEnd && fill(vm) ? buffer[next++] & 0xFF : -1;
  }

  public Buf read(Vm vm, long limit) throws IOException {
    Buf content = new Buf();
    while (content.size < limit && !atEnd && fill(vm)) {
      moveTo(content, (int) Math.min(end - next, limit - content.size));
    }
    return content;
  }

  /** The rest of the file, with whatever has been added since its end was last reached. */
  public Buf readRest(Vm vm) throws IOException {
    atEnd = atEnd && tell() < 0;
    return read(vm, Long.MAX_VALUE);
  }

  /** The next line without its line break, or null at the end. */
  public @Nullable Str readLine(Vm vm) {
    Buf line = new Buf();
    try {
      while (fill(vm)) {
        int stop = next;
        while (stop < end && buffer[stop] != '\n') {
          stop++;
        }
        moveTo(line, stop - next);
        if (stop < end) {
          next++;
          if (line.size > 0 && line.bytes[line.size - 1] == '\r') {
            line.size--;
          }
          return line.toStr();
        }
      }
    } catch (IOException e) {
      throw new Panic("I/O read error");
    }
    return line.size == 0 ? null : line.toStr();
  }

  private void moveTo(Buf content, int count) {
    content.add(buffer, next, next + count);
    next += count;
  }

  /** The position, or -1 in a file that has none. */
  public long tell() {
    try {
      return unwritten > 0 ? device.writePosition() + unwritten : device.position() - (end - next);
    } catch (IOException e) {
      return -1;
    }
  }

  public long size() throws IOException {
    return device.size();
  }

  public void seek(Vm vm, Origin origin, long offset) throws IOException {
    drain(vm);
    long base =
        switch (origin) {
          case START -> 0;
          case CURRENT -> tell();
          case END -> device.size();
        };
    device.seek(base + offset);
    next = end;
    atEnd = false;
  }

  public @Nullable String terminal() {
    return closed ? null : device.terminal();
  }

  /** What {@code $str} gives, where {@code quote} gives the form of the path. */
  public Str describe(UnaryOperator<Str> quote) {
    Object name = closed ? "CLOSED" : path == null ? device : quote.apply(path);
    return Str.of("<file " + name + ">");
  }

  @Override
  public Type type() {
    return Type.FILE;
  }
}
