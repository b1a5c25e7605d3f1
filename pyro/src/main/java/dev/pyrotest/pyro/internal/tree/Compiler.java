package dev.pyrotest.pyro.internal.tree;

import dev.pyrotest.pyro.internal.runtime.Code;
import org.jspecify.annotations.Nullable;

/** The second tier, and its policy. A result of null leaves the code in the tree. */
public interface Compiler {
  /** How many calls of a function run in the tree; negative for all. */
  int callsUntilHot();

  /** How many rounds of a loop run in the tree; negative for all. */
  int roundsUntilHot();

  @Nullable Code compile(Routine.Body body);

  Repeat.@Nullable Compiled compile(Repeat loop);
}
