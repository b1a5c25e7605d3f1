package dev.pyrotest.pyro.runtime;

/** An immutable tuple. */
public final class Tup extends Obj {
  private final Object[] items;

  /** Takes over {@code items}, which nobody may change afterwards. */
  public Tup(Object... items) {
    this.items = items;
  }

  /** The items themselves. Callers must not change them. */
  public Object[] items() {
    return items;
  }

  @Override
  public Type type() {
    return Type.TUP;
  }
}
