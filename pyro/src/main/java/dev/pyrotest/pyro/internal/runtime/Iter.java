package dev.pyrotest.pyro.internal.runtime;

/** A builtin iterator. */
public abstract class Iter extends Obj {
  /** The next item. Any {@link Err}, usually {@link Vm#emptyErr}, ends the iteration. */
  public abstract Object next(Vm vm);

  @Override
  public final Type type() {
    return Type.ITER;
  }
}
