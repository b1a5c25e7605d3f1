package dev.pyrotest.pyro.internal.tree;

import dev.pyrotest.pyro.runtime.Arithmetic;
import dev.pyrotest.pyro.runtime.Comparisons;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.syntax.BinaryOperator;

/** An operator that evaluates both operands. */
public final class Binary extends SitedOp {
  public final BinaryOperator operator;
  public final Op left;
  public final Op right;

  /** The operands' kinds the last time that this ran in the tree. */
  public Kind leftKind = Kind.UNSEEN;

  public Kind rightKind = Kind.UNSEEN;

  private final boolean isPredicate;

  public Binary(Vm vm, int site, BinaryOperator operator, Op left, Op right) {
    super(vm, site);
    this.operator = operator;
    this.left = left;
    this.right = right;
    isPredicate = operator.isPredicate();
  }

  @Override
  public Object eval(Object[] frame) {
    return isPredicate ? (Object) test(frame) : apply(leftValue(frame), rightValue(frame));
  }

  @Override
  public boolean test(Object[] frame) {
    return isPredicate ? holds(leftValue(frame), rightValue(frame)) : super.test(frame);
  }

  private Object leftValue(Object[] frame) {
    Object value = left.value(frame);
    leftKind = Kind.of(value);
    return value;
  }

  private Object rightValue(Object[] frame) {
    Object value = right.value(frame);
    rightKind = Kind.of(value);
    return value;
  }

  /** The result of an operator that is no predicate. */
  public Object apply(Object a, Object b) {
    vm.site = site;
    return Arithmetic.apply(vm, operator, a, b);
  }

  /** The result of a predicate. */
  public boolean holds(Object a, Object b) {
    vm.site = site;
    return Comparisons.test(vm, operator, a, b);
  }
}
