package dev.pyrotest.pyro.runtime;

/** The result of {@code $range}, which compiled loops step through without boxing. */
public final class RangeIter extends Iter {
  private final long stop;
  private final long step;
  private long current;

  public RangeIter(long start, long stop, long step) {
    this.current = start;
    this.stop = stop;
    this.step = step;
  }

  public boolean hasNext() {
    return step > 0 ? current < stop : step < 0 && current > stop;
  }

  public long nextLong() {
    long value = current;
    current += step;
    return value;
  }

  @Override
  public Object next(Vm vm) {
    return hasNext() ? (Object) nextLong() : vm.emptyErr;
  }
}
