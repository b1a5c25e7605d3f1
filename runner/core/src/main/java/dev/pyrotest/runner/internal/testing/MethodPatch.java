package dev.pyrotest.runner.internal.testing;

import dev.pyrotest.pyro.runtime.Calls;
import dev.pyrotest.pyro.runtime.FunctionCode;
import dev.pyrotest.pyro.runtime.Instance;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.Prototype;
import dev.pyrotest.pyro.runtime.PyroClass;
import dev.pyrotest.pyro.runtime.Tup;
import dev.pyrotest.pyro.runtime.Vm;
import org.jspecify.annotations.Nullable;

/**
 * Code that stands in front of a method's own, and sends its calls to a handler. Every caller goes
 * through the method's prototype, in any tier, so no cache has to be told.
 */
final class MethodPatch extends FunctionCode {
  private final Vm vm;
  private final Prototype method;
  private final FunctionCode real;
  private final @Nullable PyroClass owner;
  private final Object handler;

  /** While the handler runs, calls reach the real method. */
  private boolean running;

  private MethodPatch(Vm vm, Prototype method, @Nullable PyroClass owner, Object handler) {
    this.vm = vm;
    this.method = method;
    this.owner = owner;
    this.handler = handler;
    real = method.code;
  }

  /**
   * Patches a method for the instances of {@code owner}, or a static one if that is null.
   *
   * @return what undoes it
   */
  static Runnable install(Vm vm, Prototype method, @Nullable PyroClass owner, Object handler) {
    MethodPatch patch = new MethodPatch(vm, method, owner, handler);
    method.code = patch;
    return () -> method.code = patch.real;
  }

  @Override
  public Object callN(Object callee, Object self, Object[] args) {
    if (running || !appliesTo(self)) {
      return real.callN(callee, self, args);
    }
    Tup arguments = new Tup(method.isVariadic() ? Calls.spread(args, true) : args);
    running = true;
    try {
      Object instance = owner == null ? Nil.NIL : self;
      Object result =
          Calls.callN(vm, handler, new Object[] {instance, arguments, (long) args.length});
      return method.name().equals("$init") ? self : result;
    } finally {
      running = false;
    }
  }

  private boolean appliesTo(Object self) {
    PyroClass type = self instanceof Instance instance ? instance.pyroClass : null;
    while (type != null && !type.equals(owner)) {
      type = type.superclass();
    }
    return owner == null || type != null;
  }
}
