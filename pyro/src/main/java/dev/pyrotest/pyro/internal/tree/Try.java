package dev.pyrotest.pyro.internal.tree;

import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.Vm;

/** Gives its operand's value, or an error if that panics. */
public final class Try extends Op {
  public final Op operand;
  public final Action onValue;
  public final Action onPanic;
  private final Vm vm;

  public Try(Vm vm, Op operand, Action onValue, Action onPanic) {
    this.vm = vm;
    this.operand = operand;
    this.onValue = onValue;
    this.onPanic = onPanic;
  }

  @Override
  public Object eval(Object[] frame) {
    int depth = vm.depth();
    Object value;
    try {
      value = operand.eval(frame);
    } catch (Panic | StackOverflowError thrown) {
      Object err = caught(thrown, depth);
      onPanic.run(frame);
      return err;
    }
    onValue.run(frame);
    return value;
  }

  /** The error for a {@link Panic} or a stack overflow, caught at the given depth of calls. */
  public Object caught(Throwable thrown, int depth) {
    return ((Panic) vm.recover(thrown, depth)).toErr(vm);
  }
}
