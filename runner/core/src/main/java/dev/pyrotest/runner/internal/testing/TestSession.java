package dev.pyrotest.runner.internal.testing;

import dev.pyrotest.pyro.runtime.Callable;
import dev.pyrotest.pyro.runtime.Calls;
import dev.pyrotest.pyro.runtime.Closure;
import dev.pyrotest.pyro.runtime.Interrupt;
import dev.pyrotest.pyro.runtime.ModuleProvider;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.PyroModule;
import dev.pyrotest.pyro.runtime.Tier;
import dev.pyrotest.pyro.runtime.Type;
import dev.pyrotest.pyro.runtime.Vec;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.runner.declaration.Declaration;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.internal.testing.bench.Benchmark;
import dev.pyrotest.runner.internal.testing.examples.Guide;
import dev.pyrotest.runner.internal.testing.explain.Failures;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs the tests of one file in one interpreter, to which it also gives the {@code pyrotest::}
 * modules. Nothing of the library is loaded until a test needs it.
 *
 * <p>Whatever ends Pyro code comes back as a failure, an interrupt too. That is still pending then,
 * though it was lifted for up to 1.4 seconds to run cleanups. Only an {@link OutOfMemoryError} is
 * thrown.
 */
public final class TestSession implements ModuleProvider {
  private static final String PREFIX = Failures.LIBRARY_PREFIX;

  public final Scopes scopes;
  private final ScopeRunner runner;
  private final @Nullable Guide guide;

  public TestSession(TestContext file) {
    this(file, new ExampleLimit(() -> false), null);
  }

  /** There is a {@code guide} only under {@code --fuzz}. */
  public TestSession(TestContext file, ExampleLimit exampleLimit, @Nullable Guide guide) {
    this.guide = guide;
    scopes = new Scopes(file);
    runner = new ScopeRunner(scopes, exampleLimit);
  }

  /** From any thread: says which kind of failure an interrupt stands for from now on. */
  public void setInterruptKind(Failure.Kind kind) {
    runner.interruptKind = kind;
  }

  @Override
  public boolean load(Vm vm, String name, PyroModule module) {
    if (!name.startsWith(PREFIX)) {
      return false;
    }
    String member = name.substring(PREFIX.length());
    if (member.equals("_host")) {
      new Host(runner, guide).fill(module);
    } else if (member.equals("_system")) {
      new SystemHost(runner).fill(module);
    } else if (PyroLibrary.MODULES.contains(member)) {
      module.keepsSuperglobals = true;
      vm.loader().execute(PyroLibrary.program(member), module);
    } else {
      return false;
    }
    return true;
  }

  /** Runs the file's top level, which {@code topLevel} starts. */
  public Outcome runTopLevel(Vm vm, Runnable topLevel) {
    vm.drawFrom(new Seeds(runner, vm));
    scopes.begin("", null);
    return runner.attempt(
        vm,
        id -> {
          topLevel.run();
          return Nil.NIL;
        });
  }

  /**
   * Loads the library behind {@code t} now, so that a test's short time limit is not spent on it.
   */
  public void preload(Vm vm) {
    try {
      vm.protect(() -> vm.loader().importModule(List.of("pyrotest", "_tester")));
    } catch (Interrupt interrupt) {
      // It is loaded on first use instead.
    }
  }

  /** Runs one attempt of a test. Its skip reason, retries and time limit are the caller's. */
  public Outcome run(Vm vm, PyroModule module, String name, SubtestListener subtests) {
    Declaration test = scopes.begin(name, subtests);
    Object function =
        test.kind() == Declaration.Kind.BLOCK ? module.testBlock(name) : module.get(name);
    if (function == null || isUnfit(vm, function)) {
      return refuse(function);
    }
    boolean takesT = ValueInspector.arity(vm, function) > 0 || test.asksForT();
    Vec setUps = new Vec();
    for (String setUp : scopes.file.declarations().setUps()) {
      setUps.add(Objects.requireNonNullElse(module.get(setUp), Nil.NIL));
    }
    return runner.attempt(
        vm,
        id ->
            takesT || !scopes.file.declarations().setUps().isEmpty()
                ? PyroLibrary.call(vm, "_tester", "run_test", id, setUps, function, takesT)
                : Calls.call0(vm, function));
  }

  /** Takes one sample of a benchmark. */
  public Outcome bench(Vm vm, PyroModule module, String name, Function<Closure, Tier> tiers) {
    scopes.begin(name, null);
    Object function = module.get(name);
    if (function == null || isUnfit(vm, function)) {
      return refuse(function);
    }
    Benchmark benchmark = new Benchmark(vm, name, tiers, scopes.findings().benchmarks::add);
    return runner.attempt(
        vm, id -> benchmark.run(function, ValueInspector.arity(vm, function) > 0));
  }

  /** To call such a test would panic, and so satisfy {@code must_panic}. */
  private static boolean isUnfit(Vm vm, Object function) {
    return !(function instanceof Callable) || ValueInspector.arity(vm, function) > 1;
  }

  private Outcome refuse(@Nullable Object value) {
    scopes.refuse(Type.nameOf(value == null ? Nil.NIL : value), value instanceof Callable);
    return scopes.finish();
  }
}
