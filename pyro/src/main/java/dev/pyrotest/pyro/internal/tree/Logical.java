package dev.pyrotest.pyro.internal.tree;

import dev.pyrotest.pyro.runtime.Comparisons;
import dev.pyrotest.pyro.runtime.Err;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.syntax.Expr;

/** An operator that runs its right side only if the left does not decide. */
public final class Logical extends Op {
  public final Expr.Logical.Operator operator;
  public final Op left;
  public final Op right;

  /** Runs instead of the right side. */
  public final Action skipped;

  public Logical(Expr.Logical.Operator operator, Op left, Op right, Action skipped) {
    this.operator = operator;
    this.left = left;
    this.right = right;
    this.skipped = skipped;
  }

  @Override
  public Object eval(Object[] frame) {
    Object value = left.eval(frame);
    if (needsRight(value)) {
      return right.eval(frame);
    }
    skipped.run(frame);
    return value;
  }

  private boolean needsRight(Object value) {
    return switch (operator) {
      case AND -> Comparisons.isTruthy(value);
      case OR -> !Comparisons.isTruthy(value);
      case IF_NULL -> value == Nil.NIL;
      case IF_ERR -> value instanceof Err;
    };
  }
}
