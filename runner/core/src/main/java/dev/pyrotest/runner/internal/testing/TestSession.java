package dev.pyrotest.runner.internal.testing;

import dev.pyrotest.pyro.runtime.Callable;
import dev.pyrotest.pyro.runtime.Calls;
import dev.pyrotest.pyro.runtime.Closure;
import dev.pyrotest.pyro.runtime.Interrupt;
import dev.pyrotest.pyro.runtime.ModuleProvider;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.PyroModule;
import dev.pyrotest.pyro.runtime.Tier;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.runner.declaration.AttributeKind;
import dev.pyrotest.runner.declaration.Declaration;
import dev.pyrotest.runner.event.BenchmarkResult;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.internal.testing.bench.Benchmark;
import dev.pyrotest.runner.internal.testing.examples.StoredExamples;
import dev.pyrotest.runner.internal.testing.explain.Failures;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs the tests of one file in one interpreter, to which it also gives the {@code pyrotest::}
 * modules. Nothing of the library is loaded until a test needs it.
 *
 * <p>Whatever ends Pyro code comes back as a failure, and an interrupt as one of the kind {@code
 * INTERRUPTED}. The interrupt is still pending then, though it was lifted for up to 1.4 seconds to
 * run cleanups. Only an {@link OutOfMemoryError} is thrown.
 */
public final class TestSession implements ModuleProvider {
  private static final String PREFIX = Failures.LIBRARY_PREFIX;

  private final long seed;
  private final Source source;
  private final Failures failures;
  private final Map<String, String> variables;
  private final Scopes scopes;
  private @Nullable String fileName;

  /** {@code variables} say where the cache folder is. */
  public TestSession(long seed, Source source, Failures failures, Map<String, String> variables) {
    this.variables = variables;
    this.seed = seed;
    this.source = source;
    this.failures = failures;
    scopes = new Scopes(seed, failures);
  }

  @Override
  public boolean load(Vm vm, String name, PyroModule module) {
    if (!name.startsWith(PREFIX)) {
      return false;
    }
    String member = name.substring(PREFIX.length());
    if (member.equals("_host")) {
      // Without its folder, a file is the same wherever the run starts.
      String file = source.name().substring(source.name().lastIndexOf('/') + 1);
      Path path = Objects.requireNonNullElse(source.file(), Path.of(""));
      StoredExamples examples = new StoredExamples(path, seed, variables);
      new Host(scopes, failures, seed + "/" + file + "/", examples).fill(module);
    } else if (PyroLibrary.MODULES.contains(member)) {
      vm.loader().execute(Source.ofCode(name, PyroLibrary.source(member)), module);
    } else {
      return false;
    }
    return true;
  }

  /** Runs the file's top level, which {@code topLevel} starts. */
  public Judgement runTopLevel(Vm vm, Runnable topLevel) {
    return scopes.topLevel(
        vm,
        new Ledger("", at(1), null),
        scope -> {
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
  public Judgement run(Vm vm, PyroModule module, Declaration test, SubtestListener subtests) {
    Object function = functionOf(module, test);
    if (!(function instanceof Callable) || Reflection.arity(vm, function) > 1) {
      return refuse(test, "t");
    }
    return scopes.test(
        vm,
        new Ledger(test.name(), at(test.line()), test.text(AttributeKind.MUST_PANIC)),
        subtests,
        scope ->
            Reflection.arity(vm, function) == 0 && !test.asksForT()
                ? Calls.call0(vm, function)
                : Calls.call1(vm, function, PyroLibrary.call(vm, "_tester", "Tester", scope.id)));
  }

  /** Takes one sample of a benchmark, and gives {@code results} each part as it is measured. */
  public Judgement bench(
      Vm vm,
      PyroModule module,
      Declaration benchmark,
      Function<Closure, Tier> tiers,
      Consumer<BenchmarkResult> results) {
    Object function = functionOf(module, benchmark);
    if (!(function instanceof Callable) || Reflection.arity(vm, function) > 1) {
      return refuse(benchmark, "b");
    }
    Benchmark run = new Benchmark(vm, benchmark.name(), tiers, results);
    Judgement judgement =
        scopes.test(
            vm,
            new Ledger(benchmark.name(), at(benchmark.line()), null),
            null,
            scope -> run.run(function, Reflection.arity(vm, function) > 0));
    // How often an assert in a benchmark runs depends on the machine.
    return new Judgement(judgement.failures(), judgement.skipReason(), 0);
  }

  private static @Nullable Object functionOf(PyroModule module, Declaration test) {
    return test.kind() == Declaration.Kind.BLOCK
        ? module.testBlock(test.name())
        : module.get(test.name());
  }

  /** To call such a test would panic, and so satisfy {@code must_panic}. */
  private Judgement refuse(Declaration test, String parameter) {
    String problem = " must be a function with no parameter, or with one for " + parameter;
    Failure failure = Failure.of(Failure.Kind.INVALID, test.name() + problem, at(test.line()));
    return new Judgement(List.of(failure), null, 0);
  }

  private Location at(int line) {
    if (fileName == null) {
      fileName = failures.fileName(source);
    }
    return new Location(fileName, line, 0);
  }
}
