package dev.pyrotest.pyro.internal.tree;

import dev.pyrotest.pyro.runtime.FunctionCode;
import org.jspecify.annotations.Nullable;

/** The second tier, and its policy. A result of null leaves the code in the tree. */
public interface Compiler {
  /** How many calls and rounds of loops make code hot. Zero compiles all code at once. */
  long threshold();

  @Nullable FunctionCode compile(Routine.Body body);

  Repeat.@Nullable Compiled compile(Repeat loop);
}
