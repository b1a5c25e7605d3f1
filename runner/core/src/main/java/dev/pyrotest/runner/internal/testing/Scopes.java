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
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.internal.testing.explain.Failures;
import dev.pyrotest.support.TempFolders;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The stack of one interpreter's running scopes: starts them, ends them and judges them. */
final class Scopes {
  /** The time for all the cleanups of an attempt that was interrupted. */
  private static final long GRACE_MILLIS = 1400;

  private static final int MAX_SUBTEST_DEPTH = 100;
  private static final long NANOS_PER_MILLI = 1_000_000;

  private final long seed;
  private final Failures failures;
  private @Nullable Scope current;
  private long nextId;
  private long graceLeft;
  private boolean topLevelSeeded;

  /** Pyro code to run in a scope. It returns a Pyro value. */
  interface Body {
    Object run(Scope scope);
  }

  Scopes(long seed, Failures failures) {
    this.seed = seed;
    this.failures = failures;
  }

  Scope current() {
    if (current == null) {
      throw new Panic("pyrotest's modules can only be used while a test file runs");
    }
    return current;
  }

  /** The running scope of this id. For one that has ended, the innermost stands in. */
  Scope find(long id) {
    for (Scope scope = current; scope != null; scope = scope.parent) {
      if (scope.id == id) {
        return scope;
      }
    }
    return current();
  }

  /** Runs a file's top level. If it draws random values, any test of the file may use them. */
  Judgement topLevel(Vm vm, Ledger ledger, Body body) {
    Scope scope = outermost(ledger, null);
    Judgement judgement = run(vm, scope, body);
    topLevelSeeded = scope.seeded;
    return judgement;
  }

  Judgement test(Vm vm, Ledger ledger, @Nullable SubtestListener listener, Body body) {
    return run(vm, outermost(ledger, listener), body);
  }

  private Scope outermost(Ledger ledger, @Nullable SubtestListener listener) {
    graceLeft = GRACE_MILLIS;
    Scope scope = new Scope(nextId++, null, ledger, listener);
    scope.seeded = topLevelSeeded;
    return scope;
  }

  /** Returns whether the subtest did not fail. */
  boolean subtest(Vm vm, String name, Body body) {
    Scope parent = current();
    if (parent.depth >= MAX_SUBTEST_DEPTH) {
      throw new Panic("run(): subtests are nested more than " + MAX_SUBTEST_DEPTH + " deep");
    }
    SubtestListener listener = parent.listener;
    Location call = failures.blame(vm, parent.ledger.location());
    String fullName = parent.ledger.nameSubtest(name);
    Ledger ledger = new Ledger(fullName, call, null);
    if (listener == null) {
      Judgement unreported = unreported(vm, ledger, body);
      parent.ledger.adopt(unreported.failures(), "in the subtest '" + name + "'");
      return unreported.failures().isEmpty();
    }
    Scope scope = new Scope(nextId++, parent, ledger, listener);
    scope.seeded = parent.seeded;
    long before = vm.assertions;
    listener.started(fullName, call);
    Judgement judgement = run(vm, scope, body);
    parent.subtestAssertions += vm.assertions - before;
    listener.finished(judgement);
    if (scope.interrupt != null) {
      throw scope.interrupt;
    } else if (!judgement.failures().isEmpty()) {
      parent.ledger.subtestFailed(fullName, call);
    }
    return judgement.failures().isEmpty();
  }

  /** Runs code whose failures count only if the caller passes them on. */
  Judgement trial(Vm vm, Body body) {
    Ledger outer = current().ledger;
    return unreported(
        vm, new Ledger(outer.name(), failures.blame(vm, outer.location()), null), body);
  }

  private Judgement unreported(Vm vm, Ledger ledger, Body body) {
    Scope parent = current();
    Scope scope = new Scope(nextId++, parent, ledger, null);
    scope.state = state(parent);
    execute(vm, scope, body);
    parent.seeded |= scope.seeded;
    if (scope.interrupt != null) {
      throw scope.interrupt;
    }
    return ledger.judge(0, null);
  }

  static PyroMap state(Scope scope) {
    if (scope.state == null) {
      scope.state = new PyroMap();
    }
    return scope.state;
  }

  private Judgement run(Vm vm, Scope scope, Body body) {
    long before = vm.assertions;
    execute(vm, scope, body);
    long assertions = vm.assertions - before - scope.subtestAssertions;
    return scope.ledger.judge(assertions, scope.seeded ? seed : null);
  }

  private void execute(Vm vm, Scope scope, Body body) {
    current = scope;
    int depth = vm.depth();
    int site = vm.site;
    try {
      try {
        Object result = body.run(scope);
        scope.ledger.returned(result instanceof Err err ? err.message().toString() : null);
      } catch (Unwind | StackOverflowError thrown) {
        ended(vm, scope, thrown, depth, true);
      }
      while (!scope.cleanups.isEmpty()) {
        vm.site = site;
        cleanUp(vm, scope, scope.cleanups.remove(scope.cleanups.size() - 1));
      }
    } finally {
      current = scope.parent;
      vm.site = site;
      for (Path directory : scope.tempDirs) {
        TempFolders.delete(directory);
      }
    }
  }

  private void cleanUp(Vm vm, Scope scope, Object function) {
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
      ended(vm, scope, thrown, depth, false);
    }
    if (interrupted) {
      graceLeft -= Math.min(limit, (System.nanoTime() - start) / NANOS_PER_MILLI);
    }
  }

  private void ended(Vm vm, Scope scope, Throwable thrown, int depth, boolean inBody) {
    Ledger ledger = scope.ledger;
    // A trace lacks the middle of a deep stack, which may be where the helpers end.
    boolean stackIsLive = thrown instanceof Panic panic && panic.trace().frames().isEmpty();
    Trace whole = stackIsLive ? Failures.wholeTrace(vm) : null;
    Unwind unwind = vm.recover(thrown, depth);
    if (unwind instanceof Panic panic) {
      if (!inBody || !ledger.expects(panic.text())) {
        Failure failure = explain(vm, panic, whole == null ? panic.trace() : whole, ledger);
        if (inBody) {
          ledger.panicked(failure);
        } else {
          ledger.fail(Failures.noted(failure, "in a cleanup"));
        }
      }
    } else if (unwind instanceof Exit exit) {
      ledger.fail(failures.exited(exit.code(), exit.trace(), ledger.location()));
    } else if (unwind instanceof Interrupt interrupt) {
      String reason = String.valueOf(unwind.getMessage());
      Failure failure =
          failures.stopped(Failure.Kind.INTERRUPTED, reason, unwind.trace(), ledger.location());
      ledger.fail(inBody ? failure : Failures.noted(failure, "in a cleanup"));
      scope.interrupt = scope.interrupt == null ? interrupt : scope.interrupt;
    }
  }

  private Failure explain(Vm vm, Panic panic, Trace trace, Ledger ledger) {
    Panic.Assertion assertion = panic.assertion();
    return assertion == null
        ? failures.panicked(panic, trace, ledger.location())
        : failures.asserted(
            AssertValues.read(vm, panic.text(), assertion), trace, ledger.location());
  }
}
