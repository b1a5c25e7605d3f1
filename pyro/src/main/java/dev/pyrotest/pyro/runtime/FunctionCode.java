package dev.pyrotest.pyro.runtime;

/**
 * The body of a Pyro function in one tier. A caller passes exactly one value per parameter.
 * Compiled code overrides {@link #callN} and the fixed-arity form that fits it.
 */
public abstract class FunctionCode {
  /** The most arguments that are passed without an array. */
  public static final int MAX_FIXED = 4;

  public abstract Object callN(Object callee, Object self, Object[] args);

  public Object call0(Object callee, Object self) {
    return callN(callee, self, new Object[0]);
  }

  public Object call1(Object callee, Object self, Object a) {
    return callN(callee, self, new Object[] {a});
  }

  public Object call2(Object callee, Object self, Object a, Object b) {
    return callN(callee, self, new Object[] {a, b});
  }

  public Object call3(Object callee, Object self, Object a, Object b, Object c) {
    return callN(callee, self, new Object[] {a, b, c});
  }

  public Object call4(Object callee, Object self, Object a, Object b, Object c, Object d) {
    return callN(callee, self, new Object[] {a, b, c, d});
  }
}
