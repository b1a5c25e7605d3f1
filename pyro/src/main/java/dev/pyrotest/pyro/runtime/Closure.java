package dev.pyrotest.pyro.runtime;

import java.util.Arrays;

/** A function or method written in Pyro, with the variables that it closes over. */
public final class Closure extends Callable {
  public final Prototype prototype;

  /** For each captured variable its value, or its {@link Cell} if the value can change. */
  public final Object[] captured;

  /** The defaults of the last parameters, each as {@link #evaluateDefault} takes it. */
  final Object[] defaults;

  public Closure(Prototype prototype, Object[] captured, Object[] defaults) {
    this.prototype = prototype;
    this.captured = captured;
    this.defaults = defaults;
  }

  /** A default is its value if that is a literal, and otherwise a closure that computes it. */
  static Object evaluateDefault(Vm vm, Object initial) {
    return initial instanceof Closure thunk ? thunk.call0(vm, Nil.NIL) : initial;
  }

  /** The number of parameters that a call cannot leave out. */
  public int requiredArity() {
    return prototype.arity() - (prototype.isVariadic() ? 1 : defaults.length);
  }

  @Override
  public String name() {
    return prototype.name();
  }

  @Override
  public Object callN(Vm vm, Object self, Object[] args) {
    Object[] complete = args.length == prototype.directArity ? args : complete(vm, args);
    return prototype.code.callN(this, self, complete);
  }

  private Object[] complete(Vm vm, Object[] args) {
    int arity = prototype.arity();
    Object[] complete = Arrays.copyOf(args, arity);
    if (prototype.isVariadic()) {
      if (args.length < arity - 1) {
        throw wrongCount("at least ", arity - 1, args.length);
      }
      complete[arity - 1] = new Tup(Arrays.copyOfRange(args, arity - 1, args.length));
      return complete;
    }
    int required = arity - defaults.length;
    if (args.length < required || args.length > arity) {
      throw wrongCount("", arity, args.length);
    }
    for (int i = args.length; i < arity; i++) {
      complete[i] = evaluateDefault(vm, defaults[i - required]);
    }
    return complete;
  }

  // Builtins and operators call Pyro code by the fixed forms; see Exit.postponeCleanup.

  @Override
  public Object call0(Vm vm, Object self) {
    try {
      return prototype.directArity == 0 ? prototype.code.call0(this, self) : super.call0(vm, self);
    } catch (Exit exit) {
      throw exit.resumeCleanup();
    }
  }

  @Override
  public Object call1(Vm vm, Object self, Object a) {
    try {
      return prototype.directArity == 1
          ? prototype.code.call1(this, self, a)
          : super.call1(vm, self, a);
    } catch (Exit exit) {
      throw exit.resumeCleanup();
    }
  }

  @Override
  public Object call2(Vm vm, Object self, Object a, Object b) {
    try {
      return prototype.directArity == 2
          ? prototype.code.call2(this, self, a, b)
          : super.call2(vm, self, a, b);
    } catch (Exit exit) {
      throw exit.resumeCleanup();
    }
  }
}
