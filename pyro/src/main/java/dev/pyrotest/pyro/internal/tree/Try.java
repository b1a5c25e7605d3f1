package dev.pyrotest.pyro.internal.tree;

import dev.pyrotest.pyro.runtime.Exit;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.Unwind;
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
    } catch (Unwind | StackOverflowError thrown) {
      Object err = caught(thrown, depth);
      onPanic.run(frame);
      return err;
    }
    onValue.run(frame);
    return value;
  }

  /** The error for a {@link Panic} or a stack overflow. Anything else is thrown on. */
  public Object caught(Throwable thrown, int depth) {
    Unwind unwind = vm.recover(thrown, depth);
    if (unwind instanceof Panic panic) {
      return panic.toErr(vm);
    }
    throw unwind instanceof Exit exit ? exit.resumeCleanup() : unwind;
  }
}
