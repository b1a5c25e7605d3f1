package dev.pyrotest.pyro.runtime;

/** What all closures of one function share in one interpreter. */
public final class Prototype {
  private final String name;
  private final int arity;
  private final boolean variadic;

  /** The argument count for which a caller may go straight to {@link #code}; -1 if none. */
  public final int directArity;

  /** The current tier's code, replaced when the function is compiled or a host patches it. */
  public FunctionCode code;

  /** Whether the function, or a loop in it, has been compiled. */
  public boolean hasBytecode;

  public Prototype(String name, int arity, boolean variadic, FunctionCode code) {
    this.name = name;
    this.arity = arity;
    this.variadic = variadic;
    this.directArity = variadic ? -1 : arity;
    this.code = code;
  }

  public String name() {
    return name;
  }

  /** The number of parameters, with the optional ones and the variadic one. */
  public int arity() {
    return arity;
  }

  public boolean isVariadic() {
    return variadic;
  }
}
