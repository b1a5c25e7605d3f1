package dev.pyrotest.pyro.internal.runtime;

/** Pyro's {@code null}. */
public enum Nil {
  NIL
}
