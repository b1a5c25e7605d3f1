package dev.pyrotest.runner.internal.testing;

import dev.pyrotest.pyro.runtime.BoundMethod;
import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.Callable;
import dev.pyrotest.pyro.runtime.Closure;
import dev.pyrotest.pyro.runtime.Instance;
import dev.pyrotest.pyro.runtime.Interrupt;
import dev.pyrotest.pyro.runtime.Members;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.PyroClass;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Type;
import dev.pyrotest.pyro.runtime.Vec;
import dev.pyrotest.pyro.runtime.Vm;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the library cannot find out about a value in plain Pyro. */
final class ValueInspector {
  private static final long DEBUG_MILLIS = 1000;
  private static final String TOO_SLOW = "$debug() did not finish in time";

  private final ScopeRunner runner;
  private final Map<PyroClass, Vec> fieldNames = new HashMap<>();

  /** Classes whose $debug or $str once failed. It is not called again, as it may hang again. */
  private final Set<PyroClass> unusable = new HashSet<>();

  ValueInspector(ScopeRunner runner) {
    this.runner = runner;
  }

  /** The number of arguments that a call needs; 0 for a value that is not callable. */
  static int arity(Vm vm, @Nullable Object callee) {
    if (callee instanceof Closure closure) {
      return closure.requiredArity();
    } else if (callee instanceof BoundMethod bound) {
      return arity(vm, bound.method());
    } else if (callee instanceof Builtin builtin) {
      return Math.max(0, builtin.arity());
    } else if (callee instanceof PyroClass pyroClass) {
      return arity(vm, pyroClass.initializer());
    }
    return callee instanceof Instance ? arity(vm, Members.findMethod(vm, callee, "$call")) : 0;
  }

  @SuppressWarnings("ReferenceEquality") // Identity is what is asked for.
  static boolean isSame(Object a, Object b) {
    return a == b;
  }

  Object fields(Instance instance) {
    for (Object field : instance.fields) {
      if (field != Nil.NIL && Type.of(field) == Type.NULL) {
        // A class of the standard library, with a Java object inside.
        return Nil.NIL;
      }
    }
    Vec names = fieldNames.get(instance.pyroClass);
    if (names == null) {
      names = new Vec();
      for (String name : instance.pyroClass.fields().keySet()) {
        names.add(Str.of(name));
      }
      fieldNames.put(instance.pyroClass, names);
    }
    return names;
  }

  Object debug(Vm vm, Instance instance) {
    Callable method = Members.findMethod(vm, instance, "$debug");
    method = method == null ? Members.findMethod(vm, instance, "$str") : method;
    // It counts as unusable while it runs, in case the method makes a failing check on its own
    // instance.
    if (method == null || !unusable.add(instance.pyroClass)) {
      return Nil.NIL;
    }
    Object text = describe(vm, new BoundMethod(instance, method));
    if (text instanceof Str) {
      unusable.remove(instance.pyroClass);
      return text;
    }
    return Nil.NIL;
  }

  private Object describe(Vm vm, Callable method) {
    Object[] text = {Nil.NIL};
    long assertions = vm.assertions;
    try {
      vm.protect(
          () ->
              runner.trial(
                  vm,
                  scope ->
                      text[0] = TimeLimit.despiteInterrupt(vm, DEBUG_MILLIS, TOO_SLOW, method)));
    } catch (Interrupt | OutOfMemoryError abandoned) {
      // An interrupt of the runner's is still pending, and ends the test at its next call.
      text[0] = Nil.NIL;
    }
    vm.assertions = assertions;
    return text[0];
  }
}
