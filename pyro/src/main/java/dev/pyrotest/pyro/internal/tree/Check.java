package dev.pyrotest.pyro.internal.tree;

import dev.pyrotest.pyro.runtime.Vm;
import org.jspecify.annotations.Nullable;

/** An {@code assert}: it counts itself, and runs a step that panics if its condition is false. */
public final class Check extends Action {
  public final Op condition;
  public final Action failure;
  private final Vm vm;

  public Check(Vm vm, Op condition, Action failure) {
    this.vm = vm;
    this.condition = condition;
    this.failure = failure;
  }

  @Override
  public @Nullable Object run(Object[] frame) {
    vm.assertions++;
    return condition.test(frame) ? null : failure.run(frame);
  }
}
