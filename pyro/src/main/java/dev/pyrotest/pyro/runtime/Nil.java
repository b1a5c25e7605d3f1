package dev.pyrotest.pyro.runtime;

/** Pyro's {@code null}. */
public enum Nil {
  NIL
}
