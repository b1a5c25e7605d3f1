package dev.pyrotest.runner.internal.testing;

import dev.pyrotest.pyro.runtime.Calls;
import dev.pyrotest.pyro.runtime.Err;
import dev.pyrotest.pyro.runtime.Exit;
import dev.pyrotest.pyro.runtime.Interrupt;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.PyroMap;
import dev.pyrotest.pyro.runtime.Trace;
import dev.pyrotest.pyro.runtime.Unwind;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.internal.testing.explain.Failures;
import dev.pyrotest.runner.options.Option;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Runs the code of each scope in the embedded Pyro, and tells {@link Scopes} how it ended. */
final class ScopeRunner {
  /** The time for all the cleanups of an attempt that was interrupted. */
  private static final long GRACE_MILLIS = 1400;

  private static final int MAX_SUBTEST_DEPTH = 100;
  private static final long NANOS_PER_MILLI = 1_000_000;

  /** What the interpreter holds for a running scope. */
  static final class Running {
    final long id;
    final @Nullable Running parent;
    final int depth;

    /** Pyro functions, and the {@link Runnable}s that undo doubles whatever time is left. */
    final List<Object> cleanups = new ArrayList<>();

    /** What the library keeps for the length of the scope. */
    final PyroMap state;

    /** What cut this scope short, and must end the enclosing ones too. */
    @Nullable Interrupt interrupt;

    Running(long id, @Nullable Running parent, PyroMap state) {
      this.id = id;
      this.parent = parent;
      this.state = state;
      depth = parent == null ? 0 : parent.depth + 1;
    }
  }

  final Scopes scopes;

  /** The kind of failure that an interrupt stands for. */
  volatile Failure.Kind interruptKind = Failure.Kind.INTERRUPTED;

  private final Failures failures;
  private final ExampleLimit exampleLimit;
  private @Nullable Running current;
  private long nextId;
  private long limitedTrialId = -1;
  private long graceLeft;

  ScopeRunner(Scopes scopes, ExampleLimit exampleLimit) {
    this.exampleLimit = exampleLimit;
    this.scopes = scopes;
    failures = scopes.file.failures();
  }

  Running current() {
    if (current == null) {
      throw new Panic("pyrotest's modules can only be used while a test file runs");
    }
    return current;
  }

  /**
   * The running scope of this id. The innermost stands in for -1 and for one that has ended. A
   * limited trial stands in for those around it, which would pile up the cleanups of a million
   * fuzzed examples.
   */
  Running find(long id) {
    for (Running scope = current; scope != null && id >= 0; scope = scope.parent) {
      if (scope.id == id || scope.id == limitedTrialId) {
        return scope;
      }
    }
    return current();
  }

  /** Runs the attempt that has begun. Each body here is given the id of its scope. */
  Outcome attempt(Vm vm, LongFunction<Object> body) {
    graceLeft = GRACE_MILLIS;
    execute(vm, new PyroMap(), body);
    return scopes.finish();
  }

  /** Returns whether the subtest did not fail. */
  @Nullable Object subtest(Vm vm, String name, LongFunction<Object> body) {
    if (current().depth >= MAX_SUBTEST_DEPTH) {
      throw new Panic("run(): subtests are nested more than " + MAX_SUBTEST_DEPTH + " deep");
    }
    scopes.assertions = vm.assertions;
    Boolean reported = scopes.openSubtest(name, Failures.wholeTrace(vm));
    if (reported == null) {
      return true;
    }
    return close(execute(vm, reported ? new PyroMap() : current().state, body));
  }

  /** Returns what {@link Scopes#close} does. */
  @Nullable Object trial(Vm vm, LongFunction<Object> body) {
    scopes.openTrial(Failures.wholeTrace(vm));
    return close(execute(vm, current().state, body));
  }

  /**
   * A trial that a hang or a lack of memory ends, and not the test. In that case it returns its
   * record in a list.
   */
  @Nullable Object limitedTrial(Vm vm, Object function, double seconds) {
    scopes.openTrial(Failures.wholeTrace(vm));
    exampleLimit.start(vm, seconds);
    limitedTrialId = nextId;
    Running scope;
    boolean overran;
    try {
      scope = execute(vm, current().state, id -> callWithinMemory(vm, function));
    } finally {
      overran = exampleLimit.stop();
    }
    if (!overran || scope.interrupt == null || vm.interruption() != null) {
      return close(scope);
    }
    graceLeft = GRACE_MILLIS;
    return Collections.singletonList(scopes.close(false));
  }

  private Object callWithinMemory(Vm vm, Object function) {
    try {
      Object result = Calls.call0(vm, function);
      // The last thing that it did may be a builtin that looks for no interrupt.
      vm.poll();
      return result;
    } catch (OutOfMemoryError e) {
      exampleLimit.end(Failure.Kind.OUT_OF_MEMORY, "out of memory: the JVM's heap is full");
      vm.poll();
      throw e;
    }
  }

  private @Nullable Object close(Running scope) {
    Object result = scopes.close(scope.interrupt != null);
    if (scope.interrupt != null) {
      throw scope.interrupt;
    }
    return result;
  }

  private Running execute(Vm vm, PyroMap state, LongFunction<Object> body) {
    Running scope = new Running(nextId++, current, state);
    current = scope;
    int depth = vm.depth();
    int site = vm.site;
    boolean ended = false;
    try {
      try {
        Object result = body.apply(scope.id);
        scopes.returned(
            result instanceof Err err ? err.message().toString() : null,
            result instanceof Boolean truth && !truth);
      } catch (Unwind | StackOverflowError thrown) {
        record(vm, scope, thrown, depth, true);
      }
      while (!scope.cleanups.isEmpty()) {
        vm.site = site;
        cleanUp(vm, scope, scope.cleanups.remove(scope.cleanups.size() - 1));
      }
      ended = true;
      return scope;
    } finally {
      current = scope.parent;
      vm.site = site;
      scopes.assertions = vm.assertions;
      if (!ended) {
        for (int i = scope.cleanups.size() - 1; i >= 0; i--) {
          if (scope.cleanups.get(i) instanceof Runnable undo) {
            undo.run();
          }
        }
        scopes.discard();
      }
    }
  }

  private void cleanUp(Vm vm, Running scope, Object function) {
    if (function instanceof Runnable undo) {
      undo.run();
      return;
    }
    int depth = vm.depth();
    boolean interrupted = vm.interruption() != null;
    // A cleanup that hangs leaves some of the time to those after it.
    long limit = scope.cleanups.isEmpty() ? graceLeft : (graceLeft * 3 + 3) / 4;
    long start = System.nanoTime();
    try {
      if (!interrupted) {
        Calls.call0(vm, function);
      } else if (graceLeft > 0) {
        TimeLimit.despiteInterrupt(vm, limit, "a cleanup did not finish in time", function);
      }
    } catch (Unwind | StackOverflowError thrown) {
      record(vm, scope, thrown, depth, false);
    }
    if (interrupted) {
      graceLeft -= Math.min(limit, (System.nanoTime() - start) / NANOS_PER_MILLI);
    }
  }

  private void record(Vm vm, Running scope, Throwable thrown, int depth, boolean inBody) {
    // A trace lacks the middle of a deep stack, which may be where the helpers end.
    boolean stackIsLive = thrown instanceof Panic panic && panic.trace().frames().isEmpty();
    Trace whole = stackIsLive ? Failures.wholeTrace(vm) : null;
    Unwind unwind = vm.recover(thrown, depth);
    if (unwind instanceof Panic panic) {
      if (!inBody || !scopes.expects(panic.text())) {
        scopes.panicked(explain(vm, panic, whole == null ? panic.trace() : whole), inBody);
      }
    } else if (unwind instanceof Exit exit) {
      scopes.fail(failures.exited(exit.code(), exit.trace(), scopes.place()));
    } else if (unwind instanceof Interrupt interrupt) {
      String reason = String.valueOf(unwind.getMessage());
      Failure failure =
          failures.stopped(
              exampleLimit.kindOf(reason, interruptKind), reason, unwind.trace(), scopes.place());
      scopes.fail(inBody ? failure : Failures.noted(failure, "in a cleanup"));
      scope.interrupt = scope.interrupt == null ? interrupt : scope.interrupt;
    }
  }

  private Failure explain(Vm vm, Panic panic, Trace trace) {
    Panic.Assertion assertion = panic.assertion();
    // Nobody reads the values that killed a mutant, and to describe them takes longer than its run.
    return assertion == null || scopes.file.options().has(Option.MUTATE)
        ? failures.panicked(panic, trace, scopes.place())
        : failures.asserted(AssertValues.read(vm, panic.text(), assertion), trace, scopes.place());
  }
}
