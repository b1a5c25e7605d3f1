package dev.pyrotest.pyro.internal.tree;

/** Evaluates one of two expressions. */
public final class Conditional extends Op {
  public final Op condition;
  public final Op then;
  public final Op otherwise;

  public Conditional(Op condition, Op then, Op otherwise) {
    this.condition = condition;
    this.then = then;
    this.otherwise = otherwise;
  }

  @Override
  public Object eval(Object[] frame) {
    return (condition.test(frame) ? then : otherwise).eval(frame);
  }
}
