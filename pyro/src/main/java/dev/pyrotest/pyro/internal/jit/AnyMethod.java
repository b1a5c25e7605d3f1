package dev.pyrotest.pyro.internal.jit;

import dev.pyrotest.pyro.internal.tree.MethodSite;
import dev.pyrotest.pyro.runtime.FunctionCode;
import dev.pyrotest.pyro.runtime.Vm;

/** Where compiled code sends a method call whose receiver is not of the type that it expected. */
final class AnyMethod extends FunctionCode {
  private final Vm vm;
  private final MethodSite methods;

  AnyMethod(Vm vm, MethodSite methods) {
    this.vm = vm;
    this.methods = methods;
  }

  @Override
  public Object callN(Object unused, Object self, Object[] args) {
    return methods.find(self).callN(vm, self, args);
  }
}
