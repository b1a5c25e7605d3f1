package dev.pyrotest.pyro.syntax;

/**
 * What a name resolves to. A local is one object for its declaration and all its uses, in nested
 * functions too. A global is looked up by name when the code runs.
 */
public final class Variable {
  private final String name;
  private final boolean global;
  private boolean captured;
  private boolean reassigned;

  Variable(String name, boolean global) {
    this.name = name;
    this.global = global;
  }

  public String name() {
    return name;
  }

  public boolean isGlobal() {
    return global;
  }

  /** Whether a nested function or thunk uses this local. */
  public boolean isCaptured() {
    return captured;
  }

  /** Whether this local is the target of an assignment anywhere. */
  public boolean isReassigned() {
    return reassigned;
  }

  void markCaptured() {
    captured = true;
  }

  void markReassigned() {
    reassigned = true;
  }
}
