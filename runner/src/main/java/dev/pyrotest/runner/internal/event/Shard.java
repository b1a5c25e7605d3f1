package dev.pyrotest.runner.internal.event;

/**
 * Part {@code index}, counted from 1, of a suite that is split into {@code count} parts.
 *
 * @param suite a checksum that all parts of one suite share; empty until the suite is known
 */
public record Shard(int index, int count, String suite) {
  public Shard(int index, int count) {
    this(index, count, "");
  }

  @Override
  public String toString() {
    return index + "/" + count;
  }
}
