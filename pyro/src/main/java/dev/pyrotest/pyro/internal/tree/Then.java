package dev.pyrotest.pyro.internal.tree;

/** Runs a step that cannot jump, and then gives an expression's value. */
public final class Then extends Op {
  public final Action first;
  public final Op value;

  public Then(Action first, Op value) {
    this.first = first;
    this.value = value;
  }

  @Override
  public Object eval(Object[] frame) {
    first.run(frame);
    return value.eval(frame);
  }
}
