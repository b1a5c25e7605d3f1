package dev.pyrotest.pyro.runtime;

/** Iterates over an array of values that nobody changes. */
public final class ArrayIter extends Iter {
  private final Object[] items;
  private int index;

  public ArrayIter(Object[] items) {
    this.items = items;
  }

  @Override
  public Object next(Vm vm) {
    return index < items.length ? items[index++] : vm.emptyErr;
  }
}
