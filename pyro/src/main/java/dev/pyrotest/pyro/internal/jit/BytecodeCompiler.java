package dev.pyrotest.pyro.internal.jit;

import dev.pyrotest.pyro.internal.runtime.Code;
import dev.pyrotest.pyro.internal.runtime.Tier;
import dev.pyrotest.pyro.internal.runtime.Vm;
import dev.pyrotest.pyro.internal.tree.Compiler;
import dev.pyrotest.pyro.internal.tree.Repeat;
import dev.pyrotest.pyro.internal.tree.Routine;
import org.jspecify.annotations.Nullable;

/** Decides what is hot, and compiles it. */
public final class BytecodeCompiler implements Compiler {
  public BytecodeCompiler(Vm vm, Tier tier) {}

  @Override
  public int callsUntilHot() {
    return -1;
  }

  @Override
  public int roundsUntilHot() {
    return -1;
  }

  @Override
  public @Nullable Code compile(Routine.Body body) {
    return null;
  }

  @Override
  public Repeat.@Nullable Compiled compile(Repeat loop) {
    return null;
  }
}
