package dev.pyrotest.pyro.internal.tree;

/** A {@code while} or {@code loop}, after its setup. */
public final class WhileLoop extends Repeat {
  public final Op condition;
  public final Action step;

  public WhileLoop(Parts parts, Op condition, Action step) {
    super(parts);
    this.condition = condition;
    this.step = step;
  }

  @Override
  boolean startRound(Object[] frame) {
    return condition.test(frame);
  }

  @Override
  void endRound(Object[] frame) {
    step.run(frame);
  }
}
