package dev.pyrotest.pyro.internal.os;

import dev.pyrotest.pyro.internal.runtime.Vm;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The superglobals that reach files, processes, variables and time. */
public final class SystemSuperglobals {
  private SystemSuperglobals() {}

  public static List<String> names() {
    return List.of();
  }

  public static @Nullable Object find(Vm vm, String name) {
    return null;
  }
}
