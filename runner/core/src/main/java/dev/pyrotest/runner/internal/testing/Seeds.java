package dev.pyrotest.runner.internal.testing;

import dev.pyrotest.pyro.runtime.PyroMap;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.runtime.Xoshiro;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives {@code std::prng} the running test's generator. Its seed comes from the run's and from the
 * test's name, so that no test affects the values of another.
 */
final class Seeds implements Supplier<Xoshiro> {
  private static final String GENERATOR = "std::prng";

  private final ScopeRunner runner;
  private final Vm vm;
  private @Nullable PyroMap lastState;
  private @Nullable Xoshiro lastGenerator;

  Seeds(ScopeRunner runner, Vm vm) {
    this.runner = runner;
    this.vm = vm;
  }

  private long ofScope() {
    vm.environment().listener().seedUsed();
    return new HostCalls(runner.scopes).seed();
  }

  /**
   * The faker has the scope's own seed, this generator the next, and each script one after that.
   */
  @Override
  public Xoshiro get() {
    PyroMap state = runner.current().state;
    if (lastGenerator == null || !state.equals(lastState)) {
      Object kept = state.get(vm, Str.of(GENERATOR));
      lastGenerator = kept == null ? new Xoshiro(ofScope() + 1) : (Xoshiro) kept;
      lastState = state;
      state.put(vm, Str.of(GENERATOR), lastGenerator);
    }
    return lastGenerator;
  }

  Supplier<Xoshiro> forScript(long number) {
    Xoshiro[] generator = {null};
    return () -> {
      if (generator[0] == null) {
        generator[0] = new Xoshiro(ofScope() + 1 + number);
      }
      return generator[0];
    };
  }
}
