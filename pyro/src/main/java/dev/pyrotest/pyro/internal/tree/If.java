package dev.pyrotest.pyro.internal.tree;

import org.jspecify.annotations.Nullable;

/** Runs one of two steps. */
public final class If extends Step {
  public final Op condition;
  public final Step then;
  public final Step otherwise;

  public If(Op condition, Step then, Step otherwise) {
    this.condition = condition;
    this.then = then;
    this.otherwise = otherwise;
  }

  @Override
  public @Nullable Object run(Object[] frame) {
    return (condition.test(frame) ? then : otherwise).run(frame);
  }
}
