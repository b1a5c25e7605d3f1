package dev.pyrotest.pyro.runtime;

/** A map. */
public final class PyroMap extends Table {
  @Override
  public Type type() {
    return Type.MAP;
  }
}
