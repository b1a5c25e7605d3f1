package dev.pyrotest.pyro.internal.tree;

import dev.pyrotest.pyro.runtime.Cell;
import dev.pyrotest.pyro.runtime.Global;
import dev.pyrotest.pyro.runtime.PyroModule;
import dev.pyrotest.pyro.runtime.Vm;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads a global or superglobal, or assigns a global if there is a value. */
public final class GlobalAccess extends SitedOp {
  public final Global global;
  public final @Nullable Op value;
  private final boolean keepsSuperglobal;
  private @Nullable Cell superglobal;

  public GlobalAccess(Vm vm, int site, PyroModule module, String name, @Nullable Op value) {
    super(vm, site);
    global = module.global(name);
    keepsSuperglobal = module.keepsSuperglobals;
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
    return superglobal != null ? superglobal.value : findSuperglobal();
  }

  /** What a read would give now, or null if it would panic. */
  public @Nullable Object peek() {
    return global.value != null ? global.value : vm.superglobal(global.name());
  }

  private Object findSuperglobal() {
    vm.site = site;
    Object own = vm.superglobal(global.name());
    if (own == null) {
      throw vm.library().undefinedVariable(global.name());
    }
    superglobal = keepsSuperglobal ? new Cell(own) : vm.superglobalCell(global.name());
    return Objects.requireNonNull(superglobal).value;
  }

  public Object set(Object newValue) {
    vm.site = site;
    global.assign(vm, newValue);
    return newValue;
  }
}
