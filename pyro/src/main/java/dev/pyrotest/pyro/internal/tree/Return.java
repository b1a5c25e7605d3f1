package dev.pyrotest.pyro.internal.tree;

/** Ends the function with a value. */
public final class Return extends Action {
  public final Op value;

  public Return(Op value) {
    this.value = value;
  }

  @Override
  public Object run(Object[] frame) {
    return value.eval(frame);
  }
}
