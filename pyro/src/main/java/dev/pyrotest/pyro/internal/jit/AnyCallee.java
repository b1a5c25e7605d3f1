package dev.pyrotest.pyro.internal.jit;

import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.Calls;
import dev.pyrotest.pyro.runtime.FunctionCode;
import dev.pyrotest.pyro.runtime.Vm;

/** Where compiled code sends a call that cannot go straight to a Pyro function's code. */
final class AnyCallee extends FunctionCode {
  private final Vm vm;

  AnyCallee(Vm vm) {
    this.vm = vm;
  }

  @Override
  public Object callN(Object callee, Object self, Object[] args) {
    return Calls.callN(vm, callee, self, args);
  }

  @Override
  public Object call0(Object callee, Object self) {
    return callee instanceof Builtin builtin ? builtin.call0(vm, self) : super.call0(callee, self);
  }

  @Override
  public Object call1(Object callee, Object self, Object a) {
    return callee instanceof Builtin builtin
        ? builtin.call1(vm, self, a)
        : super.call1(callee, self, a);
  }

  @Override
  public Object call2(Object callee, Object self, Object a, Object b) {
    return callee instanceof Builtin builtin
        ? builtin.call2(vm, self, a, b)
        : super.call2(callee, self, a, b);
  }
}
