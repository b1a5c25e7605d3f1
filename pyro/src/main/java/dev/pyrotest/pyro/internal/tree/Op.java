package dev.pyrotest.pyro.internal.tree;

import dev.pyrotest.pyro.runtime.Comparisons;
import org.jspecify.annotations.Nullable;

/** An expression. */
public abstract class Op extends Action {
  Op() {}

  public abstract Object eval(Object[] frame);

  /** Evaluates this as a condition. */
  public boolean test(Object[] frame) {
    return Comparisons.isTruthy(eval(frame));
  }

  @Override
  public final @Nullable Object run(Object[] frame) {
    eval(frame);
    return null;
  }

  static Object[] evalAll(Op[] ops, Object[] frame) {
    Object[] values = new Object[ops.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = ops[i].eval(frame);
    }
    return values;
  }
}
