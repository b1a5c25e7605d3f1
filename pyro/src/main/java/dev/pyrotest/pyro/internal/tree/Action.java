package dev.pyrotest.pyro.internal.tree;

import org.jspecify.annotations.Nullable;

/** A statement. Its frame holds a value for each {@link Local} of the running function. */
public abstract class Action {
  Action() {}

  /** Returns null to go on, a {@link Jump} to the loop around it, or the function's result. */
  public abstract @Nullable Object run(Object[] frame);
}
