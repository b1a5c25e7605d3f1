package dev.pyrotest.runner.event;

/**
 * Part {@code index}, counted from 1, of a suite that is split into {@code count} parts.
 *
 * @param suite a checksum of the whole suite's file names and selection, or empty before discovery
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
