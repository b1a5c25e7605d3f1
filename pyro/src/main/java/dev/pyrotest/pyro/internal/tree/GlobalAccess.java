package dev.pyrotest.pyro.internal.tree;

import dev.pyrotest.pyro.runtime.Global;
import dev.pyrotest.pyro.runtime.Vm;
import org.jspecify.annotations.Nullable;

/** Reads a global or superglobal, or assigns a global if there is a value. */
public final class GlobalAccess extends SitedOp {
  public final Global global;
  public final @Nullable Op value;
  private @Nullable Object superglobal;

  public GlobalAccess(Vm vm, int site, Global global, @Nullable Op value) {
    super(vm, site);
    this.global = global;
    this.value = value;
  }

  @Override
  public Object eval(Object[] frame) {
    return value == null ? get() : set(value.eval(frame));
  }

  public Object get() {
    Object found = global.value;
    if (found != null) {
      return found;
    }
    return superglobal != null ? superglobal : findSuperglobal();
  }

  /** What a read would give now, or null if it would panic. */
  public @Nullable Object peek() {
    return global.value != null ? global.value : vm.superglobal(global.name());
  }

  private Object findSuperglobal() {
    vm.site = site;
    superglobal = vm.superglobal(global.name());
    if (superglobal == null) {
      throw vm.library().undefinedVariable(global.name());
    }
    return superglobal;
  }

  public Object set(Object newValue) {
    vm.site = site;
    global.assign(vm, newValue);
    return newValue;
  }
}
