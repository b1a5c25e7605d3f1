package dev.pyrotest.pyro.internal.jit;

import dev.pyrotest.pyro.internal.tree.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Where compiled code has a value: in a constant, in one JVM local, or split over two.
 *
 * <p>A split value is expected to be a number of the given kind. While it is, the local {@code ref}
 * is null and the next one holds the number unboxed. Any other value sits in {@code ref}.
 *
 * @param kind {@code LONG} or {@code DOUBLE} if the value is split, and otherwise {@code OTHER}
 */
record Operand(Kind kind, int ref, @Nullable Object constant) {
  static Operand of(Object constant) {
    return new Operand(Kind.OTHER, -1, constant);
  }

  boolean isSplit() {
    return kind != Kind.OTHER;
  }

  int number() {
    return ref + 1;
  }
}
