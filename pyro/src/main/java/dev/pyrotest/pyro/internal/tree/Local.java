package dev.pyrotest.pyro.internal.tree;

import dev.pyrotest.pyro.runtime.PyroClass;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A slot in a function's frame: a variable, or a temporary of the translation's. */
public final class Local {
  public final int slot;

  /** Whether the slot holds the variable's {@link Cell} instead of its value. */
  public final boolean isCell;

  /** The expressions and {@link ForLoop}s that store here; they suggest how to represent it. */
  public final List<Action> writers = new ArrayList<>(2);

  /** Whether a store can fall between a read and its use, as in {@code a + (a = 1)}. */
  public boolean changesMidExpression;

  /** The class of the first instance whose field was used through this slot. */
  public @Nullable PyroClass seenClass;

  public Local(int slot, boolean isCell) {
    this.slot = slot;
    this.isCell = isCell;
  }
}
