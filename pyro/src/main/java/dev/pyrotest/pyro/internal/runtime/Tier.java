package dev.pyrotest.pyro.internal.runtime;

/** When Pyro code is compiled to JVM bytecode. */
public enum Tier {
  /** Never. */
  INTERP,
  /** Once a function or loop is hot. */
  JIT,
  /** Before it first runs. */
  AOT
}
