package dev.pyrotest.pyro.internal.tree;

import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.Callable;
import dev.pyrotest.pyro.runtime.Vm;

/** Calls a method. As in the reference, the arguments are evaluated before it is looked up. */
public final class MethodCall extends SitedOp {
  private static final Object[] NONE = {};

  public final Op receiver;
  public final MethodSite methods;
  public final Op[] arguments;

  public MethodCall(Vm vm, int site, Op receiver, MethodSite methods, Op[] arguments) {
    super(vm, site);
    this.receiver = receiver;
    this.methods = methods;
    this.arguments = arguments;
  }

  @Override
  public Object eval(Object[] frame) {
    Object self = receiver.value(frame);
    if (arguments.length <= 1) {
      // The commonest calls, which a builtin takes without an array.
      Object argument = arguments.length == 0 ? self : arguments[0].value(frame);
      vm.site = site;
      Callable method = methods.find(self);
      if (method instanceof Builtin builtin) {
        return arguments.length == 0 ? builtin.call0(vm, self) : builtin.call1(vm, self, argument);
      }
      return method.callN(vm, self, arguments.length == 0 ? NONE : new Object[] {argument});
    }
    Object[] values = evalAll(arguments, frame);
    vm.site = site;
    return methods.find(self).callN(vm, self, values);
  }
}
