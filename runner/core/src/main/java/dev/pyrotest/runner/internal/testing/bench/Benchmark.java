package dev.pyrotest.runner.internal.testing.bench;

import com.sun.management.ThreadMXBean;
import dev.pyrotest.pyro.runtime.BoundMethod;
import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.Callable;
import dev.pyrotest.pyro.runtime.Calls;
import dev.pyrotest.pyro.runtime.Closure;
import dev.pyrotest.pyro.runtime.Err;
import dev.pyrotest.pyro.runtime.Instance;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.PyroClass;
import dev.pyrotest.pyro.runtime.PyroThread;
import dev.pyrotest.pyro.runtime.Tier;
import dev.pyrotest.pyro.runtime.Type;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.runner.event.BenchmarkResult;
import java.lang.management.ManagementFactory;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One sample of a {@code $bench_} or {@code $time_} function, and the {@code b} that it is given.
 */
public final class Benchmark {
  /** The most calls in the pass that counts allocations, which is slower than the timed one. */
  private static final long COUNTED_CALLS = 10_000;

  private final Vm vm;
  private final String name;
  private final Function<Closure, Tier> tiers;
  private final Consumer<BenchmarkResult> results;
  private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private final Set<String> subNames = new HashSet<>();
  private boolean measuring;

  /** Holds each call's result, so that the JVM cannot drop the work that made it. */
  private Object lastResult = Nil.NIL;

  /** {@code name} has its prefix, which the results leave out. */
  public Benchmark(
      Vm vm, String name, Function<Closure, Tier> tiers, Consumer<BenchmarkResult> results) {
    this.vm = vm;
    this.name = name.substring(name.indexOf('_') + 1);
    this.tiers = tiers;
    this.results = results;
  }

  /**
   * Measures each function that {@code function} passes to {@code b:run}, or if there is none, the
   * function itself.
   *
   * @return what the function returned
   */
  public Object run(Object function, boolean takesB) {
    Object[] args = takesB ? new Object[] {newB()} : new Object[0];
    Object result = Calls.callN(vm, function, args.clone());
    if (subNames.isEmpty() && !(result instanceof Err)) {
      measure("", function, takesB ? args[0] : null);
      return lastResult;
    }
    return result;
  }

  private Instance newB() {
    Builtin run = Builtin.of2("run", (unused, self, subName, function) -> sub(subName, function));
    PyroClass type = new PyroClass("B");
    type.defineMethod(run, true);
    type.defineField("run", run, true);
    return type.allocate(vm);
  }

  private Object sub(Object subName, Object function) {
    if (measuring) {
      throw new Panic("run(): benchmarks do not nest");
    } else if (!(function instanceof Callable)) {
      throw new Panic("run(): expected a function, got " + Type.nameOf(function));
    }
    String wanted = vm.library().stringify(vm, subName).toString();
    String unique = wanted;
    for (int number = 2; !subNames.add(unique); number++) {
      unique = wanted + "#" + number;
    }
    measure(unique, function, null);
    return Nil.NIL;
  }

  private void measure(String subName, Object function, @Nullable Object argument) {
    measuring = true;
    try {
      Timing.Batch timed = Timing.measure(calls -> time(function, argument, calls));
      long counted = Math.min(COUNTED_CALLS, timed.calls());
      PyroThread.Allocations made =
          ((PyroThread) Thread.currentThread()).count(() -> repeat(function, argument, counted));
      double scale = (double) timed.calls() / counted;
      results.accept(
          new BenchmarkResult(
              name,
              subName,
              timed.calls(),
              timed.nanos(),
              Math.round(made.values() * scale),
              timed.bytes(),
              Math.round(made.strings() * scale),
              Math.round(made.stringBytes() * scale),
              tierOf(function).name()));
    } finally {
      measuring = false;
    }
  }

  private Timing.Batch time(Object function, @Nullable Object argument, long calls) {
    vm.poll();
    long bytesBefore = threads.getCurrentThreadAllocatedBytes();
    long start = System.nanoTime();
    repeat(function, argument, calls);
    long nanos = System.nanoTime() - start;
    long bytes = threads.getCurrentThreadAllocatedBytes() - bytesBefore;
    return new Timing.Batch(calls, nanos, bytes);
  }

  private void repeat(Object function, @Nullable Object argument, long calls) {
    for (long i = 0; i < calls; i++) {
      lastResult =
          argument == null ? Calls.call0(vm, function) : Calls.call1(vm, function, argument);
    }
  }

  private Tier tierOf(Object function) {
    Object body = function instanceof BoundMethod bound ? bound.method() : function;
    return body instanceof Closure closure ? tiers.apply(closure) : Tier.INTERP;
  }
}
