package dev.pyrotest.pyro.internal.tree;

/** Writes a slot. */
public final class LocalSet extends Op {
  public final Local local;
  public final Op value;

  public LocalSet(Local local, Op value) {
    this.local = local;
    this.value = value;
    local.writers.add(value);
  }

  @Override
  public Object eval(Object[] frame) {
    Object result = value.eval(frame);
    frame[local.slot] = result;
    return result;
  }
}
