package dev.pyrotest.pyro.runtime;

/** A set: a table whose values are all null. */
public final class PyroSet extends Table {
  public void add(Vm vm, Object item) {
    put(vm, item, Nil.NIL);
  }

  @Override
  public Type type() {
    return Type.SET;
  }
}
