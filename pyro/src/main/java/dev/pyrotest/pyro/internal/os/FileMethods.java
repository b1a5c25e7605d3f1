package dev.pyrotest.pyro.internal.os;

import dev.pyrotest.pyro.internal.runtime.Builtin;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The methods of the file type. */
public final class FileMethods {
  private FileMethods() {}

  /** The public methods, in the order of {@code $methods}. */
  public static List<String> names() {
    return List.of();
  }

  public static @Nullable Builtin find(String name) {
    return null;
  }
}
