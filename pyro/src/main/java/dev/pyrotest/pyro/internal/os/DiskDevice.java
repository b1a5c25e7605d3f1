package dev.pyrotest.pyro.internal.os;

import dev.pyrotest.pyro.runtime.Vm;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** A file that never blocks. */
final class DiskDevice implements Device {
  /** The JDK copies through a native buffer as large as the request. */
  private static final int CHUNK = 1 << 16;

  private final FileChannel channel;
  private final boolean appends;

  /** Kept here, since a channel that appends always gives the file's size as its position. */
  private long position;

  DiskDevice(FileChannel channel, boolean appends, boolean startsAtEnd) throws IOException {
    this.channel = channel;
    this.appends = appends;
    position = startsAtEnd ? channel.size() : 0;
  }

  @Override
  public int read(Vm vm, byte[] into, int offset, int length) throws IOException {
    vm.poll();
    int count = channel.read(ByteBuffer.wrap(into, offset, Math.min(length, CHUNK)));
    position = channel.position();
    return count;
  }

  @Override
  public void write(Vm vm, byte[] bytes, int offset, int length) throws IOException {
    writeAll(bytes, offset, offset + length);
  }

  @Override
  public void writeLast(byte[] bytes, int length) throws IOException {
    writeAll(bytes, 0, length);
  }

  private void writeAll(byte[] bytes, int start, int end) throws IOException {
    if (appends) {
      channel.position(channel.size());
    }
    int at = start;
    while (at < end) {
      at += channel.write(ByteBuffer.wrap(bytes, at, Math.min(end - at, CHUNK)));
    }
    position = channel.position();
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public long writePosition() throws IOException {
    return appends ? size() : position();
  }

  @Override
  public void seek(long target) throws IOException {
    if (target < 0) {
      throw new IOException("Invalid argument");
    }
    channel.position(target);
    position = target;
  }

  @Override
  public long size() throws IOException {
    return channel.size();
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
