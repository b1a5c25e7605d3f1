package dev.pyrotest.pyro.internal.tree;

import dev.pyrotest.pyro.runtime.Arithmetic;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.syntax.Expr;

/** A prefix operator. */
public final class Unary extends SitedOp {
  public final Expr.Unary.Operator operator;
  public final Op operand;

  /** The operand's kind the last time that this ran in the tree. */
  public Kind kind = Kind.UNSEEN;

  public Unary(Vm vm, int site, Expr.Unary.Operator operator, Op operand) {
    super(vm, site);
    this.operator = operator;
    this.operand = operand;
  }

  @Override
  public Object eval(Object[] frame) {
    Object value = operand.value(frame);
    kind = Kind.of(value);
    return apply(value);
  }

  public Object apply(Object value) {
    vm.site = site;
    return Arithmetic.apply(vm, operator, value);
  }
}
