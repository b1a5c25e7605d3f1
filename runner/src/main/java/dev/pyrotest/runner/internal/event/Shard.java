package dev.pyrotest.runner.internal.event;

/** Part {@code index}, counted from 1, of a suite that is split into {@code count} parts. */
public record Shard(int index, int count) {
  @Override
  public String toString() {
    return index + "/" + count;
  }
}
