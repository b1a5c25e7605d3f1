package dev.pyrotest.pyro.internal.tree;

/** One of the values that a pattern or an import unpacks, from the Java array in a slot. */
public final class Unpacked extends Op {
  public final Local items;
  public final int index;

  public Unpacked(Local items, int index) {
    this.items = items;
    this.index = index;
  }

  @Override
  public Object eval(Object[] frame) {
    return ((Object[]) frame[items.slot])[index];
  }
}
