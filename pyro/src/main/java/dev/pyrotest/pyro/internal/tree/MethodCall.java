package dev.pyrotest.pyro.internal.tree;

import dev.pyrotest.pyro.runtime.Vm;

/** Calls a method. As in the reference, the arguments are evaluated before it is looked up. */
public final class MethodCall extends SitedOp {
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
    Object[] values = evalAll(arguments, frame);
    vm.site = site;
    return methods.find(self).callN(vm, self, values);
  }
}
