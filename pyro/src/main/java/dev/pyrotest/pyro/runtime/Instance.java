package dev.pyrotest.pyro.runtime;

/** An instance of a class. A class written in Java may keep Java objects in private fields. */
public final class Instance extends Obj {
  public final PyroClass pyroClass;
  public final Object[] fields;

  public Instance(PyroClass pyroClass, Object[] fields) {
    this.pyroClass = pyroClass;
    this.fields = fields;
  }

  @Override
  public Type type() {
    return Type.INSTANCE;
  }
}
