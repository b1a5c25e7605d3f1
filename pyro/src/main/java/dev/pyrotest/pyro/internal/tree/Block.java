package dev.pyrotest.pyro.internal.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Steps in a row. */
public final class Block extends Step {
  public static final Block EMPTY = new Block(new Step[0]);

  public final Step[] steps;

  private Block(Step[] steps) {
    this.steps = steps;
  }

  public static Step of(List<Step> steps) {
    return switch (steps.size()) {
      case 0 -> EMPTY;
      case 1 -> steps.get(0);
      default -> new Block(steps.toArray(new Step[0]));
    };
  }

  @Override
  public @Nullable Object run(Object[] frame) {
    for (Step step : steps) {
      Object ending = step.run(frame);
      if (ending != null) {
        return ending;
      }
    }
    return null;
  }
}
