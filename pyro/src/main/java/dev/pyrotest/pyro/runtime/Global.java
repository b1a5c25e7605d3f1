package dev.pyrotest.pyro.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A name in a module. Code may refer to it before, or without, its being defined. */
public final class Global {
  private final String name;

  /** Null until the name is defined. */
  public @Nullable Object value;

  boolean pub;

  /** The globals that {@code import m::{name}} has filled from this one. */
  private @Nullable List<Global> copies;

  private boolean replaced;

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

  public void addCopy(Global copy) {
    if (copies == null) {
      copies = new ArrayList<>();
    }
    copies.add(copy);
  }

  /** What a local that was imported from here stands for: its own value, or the replacement. */
  public Object orReplacement(Object copy) {
    return replaced ? Objects.requireNonNull(value) : copy;
  }

  /**
   * Gives this defined name another value, and its imported copies too unless they have come to
   * differ from it.
   *
   * @return what undoes that, also in the copies that were made meanwhile
   */
  public Runnable replace(Object replacement) {
    Object old = Objects.requireNonNull(value);
    boolean wasReplaced = replaced;
    spread(old, replacement, true);
    return () -> spread(replacement, old, wasReplaced);
  }

  private void spread(Object from, Object to, boolean isReplacement) {
    value = to;
    replaced = isReplacement;
    for (Global copy : copies == null ? List.<Global>of() : copies) {
      if (from.equals(copy.value)) {
        copy.spread(from, to, isReplacement);
      }
    }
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
