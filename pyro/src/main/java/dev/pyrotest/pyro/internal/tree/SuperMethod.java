package dev.pyrotest.pyro.internal.tree;

import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.Members;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.PyroClass;
import org.jspecify.annotations.Nullable;

/**
 * Finds the method that {@code super:name(...)} calls. If there is none it gives a function that
 * panics, since the reference evaluates the arguments before it looks.
 */
public final class SuperMethod implements Apply.Body {
  private final String name;
  private @Nullable PyroClass cachedClass;
  private Object cached = Nil.NIL;

  public SuperMethod(String name) {
    this.name = name;
  }

  /** Takes the superclass. */
  @Override
  public Object apply(Object[] values) {
    PyroClass base = (PyroClass) values[0];
    return base == cachedClass ? cached : lookUp(base);
  }

  private Object lookUp(PyroClass base) {
    if (!base.methods().containsKey(name)) {
      return Builtin.variadic(name, (vm, self, args) -> Members.superMethod(base, name));
    }
    cached = Members.superMethod(base, name);
    cachedClass = base.isBeingDeclared() ? null : base;
    return cached;
  }
}
