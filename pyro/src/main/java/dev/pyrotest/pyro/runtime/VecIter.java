package dev.pyrotest.pyro.runtime;

/** Iterates over a vector, which must not change meanwhile. */
public final class VecIter extends Iter {
  private final Vec vec;
  private final int version;
  private int index;

  public VecIter(Vec vec) {
    this.vec = vec;
    version = vec.version;
  }

  @Override
  public Object next(Vm vm) {
    if (vec.version != version) {
      throw modified("vector");
    }
    return index < vec.size ? vec.items[index++] : vm.emptyErr;
  }
}
