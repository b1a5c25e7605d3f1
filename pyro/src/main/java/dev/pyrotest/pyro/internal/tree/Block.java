package dev.pyrotest.pyro.internal.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Steps in a row. */
public final class Block extends Action {
  public static final Block EMPTY = new Block(new Action[0]);

  public final Action[] steps;

  private Block(Action[] steps) {
    this.steps = steps;
  }

  public static Action of(List<Action> steps) {
    return switch (steps.size()) {
      case 0 -> EMPTY;
      case 1 -> steps.get(0);
      default -> new Block(steps.toArray(new Action[0]));
    };
  }

  @Override
  public @Nullable Object run(Object[] frame) {
    for (Action step : steps) {
      Object ending = step.run(frame);
      if (ending != null) {
        return ending;
      }
    }
    return null;
  }
}
