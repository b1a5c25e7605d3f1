package dev.pyrotest.pyro.internal.tree;

import dev.pyrotest.pyro.runtime.Comparisons;
import org.jspecify.annotations.Nullable;

/** An expression. */
public abstract class Op extends Action {
  /** The slot that this only reads, or -1. */
  private final int plainSlot;

  Op() {
    this(-1);
  }

  Op(int plainSlot) {
    this.plainSlot = plainSlot;
  }

  public abstract Object eval(Object[] frame);

  /** {@link #eval}, without the cost of a virtual call for the commonest operand, a local. */
  final Object value(Object[] frame) {
    return plainSlot >= 0 ? frame[plainSlot] : eval(frame);
  }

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
      values[i] = ops[i].value(frame);
    }
    return values;
  }
}
