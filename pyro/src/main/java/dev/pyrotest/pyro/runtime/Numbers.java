package dev.pyrotest.pyro.runtime;

/** The arithmetic on unboxed numbers that can panic or that differs from Java's. */
public final class Numbers {
  private Numbers() {}

  public static long add(long a, long b) {
    try {
      return Math.addExact(a, b);
    } catch (ArithmeticException e) {
      throw overflow(a, "+", b);
    }
  }

  public static long subtract(long a, long b) {
    try {
      return Math.subtractExact(a, b);
    } catch (ArithmeticException e) {
      throw overflow(a, "-", b);
    }
  }

  public static long multiply(long a, long b) {
    try {
      return Math.multiplyExact(a, b);
    } catch (ArithmeticException e) {
      throw overflow(a, "*", b);
    }
  }

  public static long truncateDivide(long a, long b) {
    if (b == 0) {
      throw divisionByZero();
    } else if (b == -1 && a == Long.MIN_VALUE) {
      throw overflow(a, "//", b);
    }
    return a / b;
  }

  public static double truncateDivide(double a, double b) {
    double quotient = divide(a, b);
    return quotient < 0 ? Math.ceil(quotient) : Math.floor(quotient);
  }

  public static long remainder(long a, long b) {
    if (b == 0) {
      throw divisionByZero();
    } else if (b == -1 && a == Long.MIN_VALUE) {
      // The reference dies of SIGFPE here.
      throw overflow(a, "%", b);
    }
    return a % b;
  }

  public static double remainder(double a, double b) {
    if (b == 0) {
      throw divisionByZero();
    }
    return a % b;
  }

  /** Takes the sign of {@code b}. As in the reference, the sum wraps for divisors past 2^62. */
  public static long modulo(long a, long b) {
    long remainder = remainder(a, b);
    return remainder >= 0 && b > 0 && b <= 1L << 62 ? remainder : (remainder + b) % b;
  }

  public static double divide(double a, double b) {
    if (b == 0) {
      throw divisionByZero();
    }
    return a / b;
  }

  /** C's {@code pow}. */
  public static double power(double a, double b) {
    return a == 1 || (a == -1 && Double.isInfinite(b)) ? 1 : Math.pow(a, b);
  }

  private static Panic divisionByZero() {
    return new Panic("division by zero");
  }

  private static Panic overflow(long a, String symbol, long b) {
    return new Panic("signed integer overflow: " + a + " " + symbol + " " + b);
  }
}
