package dev.pyrotest.pyro.internal.tree;

import org.jspecify.annotations.Nullable;

/** Runs one of two steps. */
public final class If extends Action {
  public final Op condition;
  public final Action then;
  public final Action otherwise;

  public If(Op condition, Action then, Action otherwise) {
    this.condition = condition;
    this.then = then;
    this.otherwise = otherwise;
  }

  @Override
  public @Nullable Object run(Object[] frame) {
    return (condition.test(frame) ? then : otherwise).run(frame);
  }
}
