package dev.pyrotest.pyro.runtime;

/** When Pyro code is compiled to JVM bytecode. */
public enum Tier {
  /** Never. */
  INTERP,
  /** Once a function or loop is hot. */
  JIT,
  /** Before it first runs. */
  AOT;

  /** Tests lower {@link #JIT}'s threshold with this system property. */
  public static final String THRESHOLD_PROPERTY = "pyrotest.jit.threshold";
}
