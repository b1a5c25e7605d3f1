package dev.pyrotest.pyro.internal.stdlib;

import dev.pyrotest.pyro.internal.runtime.ModuleProvider;
import dev.pyrotest.pyro.internal.runtime.PyroModule;
import dev.pyrotest.pyro.internal.runtime.Vm;

/** The modules under {@code std}. */
public final class StandardLibrary implements ModuleProvider {
  @Override
  public boolean load(Vm vm, String name, PyroModule module) {
    return false;
  }
}
