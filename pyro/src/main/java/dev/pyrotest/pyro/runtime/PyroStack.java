package dev.pyrotest.pyro.runtime;

/** A stack, with its top at the end. */
public final class PyroStack extends Sequence {
  @Override
  public Type type() {
    return Type.STACK;
  }
}
