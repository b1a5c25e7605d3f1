package dev.pyrotest.pyro.internal.tree;

import dev.pyrotest.pyro.runtime.Vm;

/**
 * Evaluates operands and hands them to an action: all that needs no special code in either tier.
 */
public final class Apply extends SitedOp {
  /** What to do with the operands' values. It may keep the array. */
  public interface Body {
    Object apply(Object[] values);
  }

  public final Body action;
  public final Op[] operands;

  public Apply(Vm vm, int site, Body action, Op[] operands) {
    super(vm, site);
    this.action = action;
    this.operands = operands;
  }

  @Override
  public Object eval(Object[] frame) {
    Object[] values = evalAll(operands, frame);
    vm.site = site;
    return action.apply(values);
  }
}
