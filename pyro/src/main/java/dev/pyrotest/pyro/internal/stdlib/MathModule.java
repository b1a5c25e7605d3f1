package dev.pyrotest.pyro.internal.stdlib;

import dev.pyrotest.pyro.runtime.Args;
import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.Numbers;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.PyroModule;
import dev.pyrotest.pyro.runtime.Tup;
import dev.pyrotest.pyro.runtime.Type;

/** {@code std::math}. */
final class MathModule {
  private static final double[] CBRT_POLYNOMIAL = {
    -0.14526389938548637,
    0.7849323449766392,
    -1.8346927748361308,
    2.4469312256353444,
    -2.114994941673713,
    1.508191937815849,
    0.35489576504391984
  };
  private static final double[] CBRT_OF_POWERS_OF_TWO = {
    1 / 1.5874010519681996, 1 / 1.2599210498948732, 1, 1.2599210498948732, 1.5874010519681996
  };

  private MathModule() {}

  static void define(PyroModule module) {
    module.define(Builtin.of1("abs", (vm, self, x) -> abs(x)));
    module.define(Builtin.of1("acos", (vm, self, x) -> InverseTrig.acos(real("acos", x))));
    module.define(Builtin.of1("asin", (vm, self, x) -> InverseTrig.asin(real("asin", x))));
    module.define(Builtin.of1("atan", (vm, self, x) -> InverseTrig.atan2(real("atan", x), 1)));
    module.define(Builtin.of1("cos", (vm, self, x) -> Math.cos(real("cos", x))));
    module.define(Builtin.of1("sin", (vm, self, x) -> Math.sin(real("sin", x))));
    module.define(Builtin.of1("tan", (vm, self, x) -> Math.tan(real("tan", x))));
    module.define(Builtin.of1("ln", (vm, self, x) -> Math.log(real("ln", x))));
    module.define(
        Builtin.of2("log", (vm, self, base, x) -> log(real("log", base), real("log", x))));
    module.define(Builtin.of1("log10", (vm, self, x) -> log10(real("log10", x))));
    module.define(Builtin.of1("log2", (vm, self, x) -> log(2, real("log2", x))));
    module.define(
        Builtin.of2(
            "atan2", (vm, self, y, x) -> InverseTrig.atan2(real("atan2", y), real("atan2", x))));
    module.define(Builtin.of1("exp", (vm, self, x) -> Math.exp(real("exp", x))));
    module.define(Builtin.of1("sqrt", (vm, self, x) -> Math.sqrt(real("sqrt", x))));
    module.define(Builtin.of1("cbrt", (vm, self, x) -> cbrt(real("cbrt", x))));
    module.define(Builtin.of1("ceil", (vm, self, x) -> Math.ceil(real("ceil", x))));
    module.define(Builtin.of1("floor", (vm, self, x) -> Math.floor(real("floor", x))));
    module.define(Builtin.of2("trunc_div", (vm, self, a, b) -> truncatedDivision(a, b)));
    module.define(Builtin.of2("floor_div", (vm, self, a, b) -> flooredDivision(a, b)));
    module.define(
        Builtin.of2(
            "modulo",
            (vm, self, x, y) ->
                Numbers.modulo(integer("modulo", "x", x), divisor("modulo", "y", y))));
  }

  private static double real(String function, Object value) {
    if (value instanceof Double real) {
      return real;
    } else if (value instanceof Long integer) {
      return integer.doubleValue();
    }
    throw notANumber(function);
  }

  private static Panic notANumber(String function) {
    return Args.panic(
        function,
        "invalid argument, " + (function.equals("floor") ? "must be" : "expected") + " a number");
  }

  private static Object abs(Object value) {
    if (!(value instanceof Long integer)) {
      return Math.abs(real("abs", value));
    } else if (integer == Long.MIN_VALUE) {
      throw Args.panic("abs", "invalid argument i64_min, result would overflow");
    }
    return Math.abs(integer);
  }

  private static double log(double base, double x) {
    return Math.log(x) / Math.log(base);
  }

  /** Rounds as glibc does, which adds the exponent's share in two parts. */
  private static double log10(double x) {
    if (x < 0) {
      return Double.NaN;
    } else if (x == 0 || !Double.isFinite(x)) {
      return Math.log(x);
    }
    int exponent = exponent(x) + (x < 1 ? 1 : 0);
    double fraction = 0x1.bcb7b1526e50ep-2 * Math.log(Math.scalb(x, -exponent));
    return (exponent * 0x1.9fef311f12b36p-42 + fraction) + exponent * 0x1.34413509f6p-2;
  }

  /** Rounds as glibc 2.36 does: a polynomial estimate, then one step of Halley's method. */
  private static double cbrt(double x) {
    if (x == 0 || !Double.isFinite(x)) {
      return x;
    }
    int exponent = exponent(x) + 1;
    double m = Math.scalb(Math.abs(x), -exponent);
    double estimate = 0;
    for (double coefficient : CBRT_POLYNOMIAL) {
      estimate = estimate * m + coefficient;
    }
    double cube = estimate * estimate * estimate;
    double root =
        estimate * (cube + 2 * m) / (2 * cube + m) * CBRT_OF_POWERS_OF_TWO[2 + exponent % 3];
    return Math.scalb(Math.copySign(root, x), exponent / 3);
  }

  /** {@link Math#getExponent}, for subnormal numbers too. */
  private static int exponent(double x) {
    return Math.abs(x) < Double.MIN_NORMAL
        ? Math.getExponent(x * 0x1p54) - 54
        : Math.getExponent(x);
  }

  private static Tup truncatedDivision(Object numerator, Object denominator) {
    long a = integer("div", "numerator", numerator);
    long b = divisor("div", "denominator", denominator);
    return new Tup(Numbers.truncateDivide(a, b), a % b);
  }

  private static Tup flooredDivision(Object numerator, Object denominator) {
    long a = integer("floor_div", "numerator", numerator);
    long b = divisor("floor_div", "denominator", denominator);
    long modulo = Numbers.modulo(a, b);
    return new Tup(Math.floorDiv(a, b), modulo);
  }

  private static long integer(String function, String parameter, Object value) {
    if (value instanceof Long integer) {
      return integer;
    }
    throw invalid(function, parameter, "expected i64, found " + Type.nameOf(value));
  }

  private static long divisor(String function, String parameter, Object value) {
    long divisor = integer(function, parameter, value);
    if (divisor == 0) {
      throw invalid(function, parameter, "value cannot be zero");
    }
    return divisor;
  }

  private static Panic invalid(String function, String parameter, String problem) {
    return Args.panic(function, "invalid argument [" + parameter + "]: " + problem);
  }
}
