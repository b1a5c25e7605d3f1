package dev.pyrotest.pyro.internal.jit;

import dev.pyrotest.pyro.internal.tree.Compiler;
import dev.pyrotest.pyro.internal.tree.Repeat;
import dev.pyrotest.pyro.internal.tree.Routine;
import dev.pyrotest.pyro.runtime.FunctionCode;
import dev.pyrotest.pyro.runtime.Tier;
import dev.pyrotest.pyro.runtime.Vm;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/**
 * Decides what is hot, and compiles it to a hidden class of its own.
 *
 * <p>Compiled code never has to return to the tree. Each operation tries the case that the tree's
 * profile suggests, and otherwise calls the operation that the tree calls. The JVM then drops the
 * paths that never run, and inlines through the call at each site.
 */
public final class BytecodeCompiler implements Compiler {

  private static final int HOT = 1500;

  /**
   * Compiled code belongs to one interpreter, and starts out slow. Once a few interpreters have
   * run, the JVM has optimised the tree, and compiling pays only for code that runs far longer.
   */
  private static final int HOT_ONCE_WARM = 30_000;

  private static final int INTERPRETERS_TO_WARM_UP = 4;

  /** By default the JVM only interprets a longer method, which is slower than running the tree. */
  private static final int HUGE_METHOD_BYTES = 8000;

  private final Vm vm;
  private final Tier tier;
  private final long threshold;

  /** {@code earlier} counts the interpreters that this process has started before. */
  public BytecodeCompiler(Vm vm, Tier tier, long earlier) {
    this.vm = vm;
    this.tier = tier;
    // Only mutants are metered, and they are thousands of short runs.
    boolean warm = earlier >= INTERPRETERS_TO_WARM_UP || vm.meter() != null;
    threshold =
        switch (tier) {
          case INTERP -> Long.MAX_VALUE;
          case JIT -> Long.getLong(Tier.THRESHOLD_PROPERTY, warm ? HOT_ONCE_WARM : HOT);
          case AOT -> 0;
        };
  }

  @Override
  public long threshold() {
    return threshold;
  }

  @Override
  public @Nullable FunctionCode compile(Routine.Body body) {
    try {
      return (FunctionCode) load(UnitCompiler.function(vm, body));
    } catch (Emitter.TooLarge e) {
      return null;
    }
  }

  @Override
  public Repeat.@Nullable Compiled compile(Repeat loop) {
    try {
      return (Repeat.Compiled) load(UnitCompiler.loop(vm, loop));
    } catch (Emitter.TooLarge e) {
      return null;
    }
  }

  private @Nullable Object load(Emitter code) {
    boolean slow = tier == Tier.JIT && code.length() > HUGE_METHOD_BYTES && !HugeMethods.COMPILED;
    return slow ? null : code.instantiate();
  }

  /** Asks the JVM only when a method is that long, since asking loads many classes. */
  private static final class HugeMethods {
    static final boolean COMPILED =
        ManagementFactory.getRuntimeMXBean()
            .getInputArguments()
            .contains("-XX:-DontCompileHugeMethods");
  }
}
