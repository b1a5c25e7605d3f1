package dev.pyrotest.pyro.runtime;

/** A vector. */
public final class Vec extends Sequence {
  public Vec() {}

  /** Takes over {@code items}, which must be exactly an {@code Object[]}. */
  public Vec(Object[] items) {
    super(items);
  }

  @Override
  public Type type() {
    return Type.VEC;
  }
}
