package dev.pyrotest.pyro.internal.tree;

import dev.pyrotest.pyro.runtime.Nil;

/** An immutable value. */
public final class Constant extends Op {
  public static final Constant NULL = new Constant(Nil.NIL);

  public final Object value;

  public Constant(Object value) {
    this.value = value;
  }

  @Override
  public Object eval(Object[] frame) {
    return value;
  }
}
