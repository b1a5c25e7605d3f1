package dev.pyrotest.pyro.internal.stdlib;

import dev.pyrotest.pyro.runtime.PyroModule;

/** {@code std::constants}. */
final class ConstantsModule {
  private ConstantsModule() {}

  static void define(PyroModule module) {
    module.define("pi", Math.PI, true);
    module.define("tau", 2 * Math.PI, true);
    module.define("e", Math.E, true);
    module.define("nan", Double.NaN, true);
    module.define("inf", Double.POSITIVE_INFINITY, true);
    for (int bits = 8; bits <= 64; bits *= 2) {
      module.define("i" + bits + "_max", Long.MAX_VALUE >> (64 - bits), true);
    }
    for (int bits = 8; bits <= 64; bits *= 2) {
      module.define("i" + bits + "_min", Long.MIN_VALUE >> (64 - bits), true);
    }
    for (int bits = 8; bits <= 32; bits *= 2) {
      module.define("u" + bits + "_max", (1L << bits) - 1, true);
    }
  }
}
