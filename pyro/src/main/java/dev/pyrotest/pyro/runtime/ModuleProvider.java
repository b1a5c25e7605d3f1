package dev.pyrotest.pyro.runtime;

/** Modules that are built in, such as the standard library. They come before the import roots. */
public interface ModuleProvider {
  /**
   * Fills {@code module} if this provider has the one named, as in {@code std::math}, and says
   * whether it has.
   */
  boolean load(Vm vm, String name, PyroModule module);
}
