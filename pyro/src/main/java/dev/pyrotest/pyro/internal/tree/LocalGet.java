package dev.pyrotest.pyro.internal.tree;

/** Reads a slot. */
public final class LocalGet extends Op {
  public final Local local;
  private final int slot;

  public LocalGet(Local local) {
    super(local.slot);
    this.local = local;
    this.slot = local.slot;
  }

  @Override
  public Object eval(Object[] frame) {
    return frame[slot];
  }
}
