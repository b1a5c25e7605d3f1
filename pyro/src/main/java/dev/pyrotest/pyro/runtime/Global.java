package dev.pyrotest.pyro.runtime;

import org.jspecify.annotations.Nullable;

/** A name in a module. Code may refer to it before, or without, its being defined. */
public final class Global {
  private final String name;

  /** Null until the name is defined. */
  public @Nullable Object value;

  boolean pub;

  Global(String name) {
    this.name = name;
  }

  public String name() {
    return name;
  }

  public boolean isPublic() {
    return pub;
  }

  public void assign(Vm vm, Object newValue) {
    if (value == null) {
      throw notAssignable(vm);
    }
    value = newValue;
  }

  private Panic notAssignable(Vm vm) {
    return new Panic(
        vm.superglobal(name) == null
            ? "invalid assignment to undefined variable '" + name + "'"
            : "invalid assignment to superglobal '"
                + name
                + "', superglobals cannot be reassigned");
  }
}
