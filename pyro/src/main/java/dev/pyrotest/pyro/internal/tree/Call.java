package dev.pyrotest.pyro.internal.tree;

import dev.pyrotest.pyro.runtime.Calls;
import dev.pyrotest.pyro.runtime.Closure;
import dev.pyrotest.pyro.runtime.Vm;
import org.jspecify.annotations.Nullable;

/** Calls a value. */
public final class Call extends SitedOp {
  public final Op callee;

  /** The receiver, for a call through {@code super}. */
  public final Op self;

  public final Op[] arguments;

  /** What this called the last time that it ran in the tree, unless that was a closure. */
  public @Nullable Object lastCallee;

  public Call(Vm vm, int site, Op callee, Op self, Op[] arguments) {
    super(vm, site);
    this.callee = callee;
    this.self = self;
    this.arguments = arguments;
  }

  @Override
  public Object eval(Object[] frame) {
    Object function = callee.eval(frame);
    Object[] values = evalAll(arguments, frame);
    vm.site = site;
    if (function instanceof Closure closure) {
      return closure.callN(vm, self.eval(frame), values);
    }
    lastCallee = function;
    return Calls.callN(vm, function, self.eval(frame), values);
  }
}
