package dev.pyrotest.pyro.internal.stdlib;

/**
 * Inverse trigonometric functions that are almost always correctly rounded, as glibc's are. The
 * JDK's differ from those in the last bit for up to a sixth of all arguments.
 */
final class InverseTrig {
  private static final int STEPS = 64;
  private static final Wide ONE = new Wide(1, 0);
  private static final Wide PI = new Wide(Math.PI, 1.2246467991473532e-16);
  private static final Wide HALF_PI = new Wide(PI.high / 2, PI.low / 2);

  /** The arctangents of 0, 1/64, 2/64 and so on up to 1. */
  private static final Wide[] ANGLES = new Wide[STEPS + 1];

  static {
    ANGLES[0] = new Wide(0, 0);
    for (int k = 1; k <= STEPS; k++) {
      Wide step = new Wide(STEPS, 0).over(new Wide(STEPS * STEPS + k * (k - 1), 0));
      ANGLES[k] = ANGLES[k - 1].plus(smallArctangent(step));
    }
  }

  /** A number held as the sum of two doubles, for about twice their precision. */
  private record Wide(double high, double low) {
    static Wide sum(double a, double b) {
      double sum = a + b;
      double share = sum - a;
      return new Wide(sum, (a - (sum - share)) + (b - share));
    }

    Wide plus(Wide other) {
      Wide rough = sum(high, other.high);
      return sum(rough.high, rough.low + low + other.low);
    }

    Wide minus(Wide other) {
      return plus(new Wide(-other.high, -other.low));
    }

    Wide times(double factor) {
      double product = high * factor;
      return new Wide(product, Math.fma(high, factor, -product) + low * factor);
    }

    Wide over(Wide divisor) {
      double quotient = high / divisor.high;
      return sum(quotient, minus(divisor.times(quotient)).high / divisor.high);
    }
  }

  private InverseTrig() {}

  static double asin(double x) {
    if (Math.abs(x) > 1) {
      return Double.NaN;
    }
    return isModerate(x) ? Math.copySign(angle(new Wide(Math.abs(x), 0), otherLeg(x)).high, x) : x;
  }

  static double acos(double x) {
    if (Math.abs(x) > 1) {
      return Double.NaN;
    } else if (Double.isNaN(x)) {
      return x;
    }
    Wide acute = angle(otherLeg(x), new Wide(Math.abs(x), 0));
    return (x < 0 ? PI.minus(acute) : acute).high;
  }

  static double atan2(double y, double x) {
    if (Double.isNaN(x) || Double.isNaN(y)) {
      return Double.isNaN(x) ? x : y;
    } else if (Math.abs(y / x) > 0x1p60) {
      return Math.copySign(HALF_PI.high, y);
    } else if (!isModerate(y) || !isModerate(x)) {
      return Math.atan2(y, x);
    }
    Wide acute = angle(new Wide(Math.abs(y), 0), new Wide(Math.abs(x), 0));
    return Math.copySign((x < 0 ? PI.minus(acute) : acute).high, y);
  }

  /** Whether quotients of such numbers stay far from overflow and underflow. */
  private static boolean isModerate(double x) {
    return Math.abs(x) > 0x1p-400 && Math.abs(x) < 0x1p400;
  }

  /** The square root of one minus the square of {@code x}. */
  private static Wide otherLeg(double x) {
    Wide square = ONE.minus(new Wide(x, 0).times(x));
    double root = Math.sqrt(square.high);
    return root == 0
        ? square
        : Wide.sum(root, (Math.fma(-root, root, square.high) + square.low) / (2 * root));
  }

  /** The angle of a point in the first quadrant. */
  private static Wide angle(Wide y, Wide x) {
    if (y.high > x.high) {
      return HALF_PI.minus(angle(x, y));
    }
    int step = (int) (y.high / x.high * STEPS + 0.5);
    double slope = (double) step / STEPS;
    return ANGLES[step].plus(smallArctangent(y.minus(x.times(slope)).over(x.plus(y.times(slope)))));
  }

  /** The Taylor series, for an argument of at most 1/64. */
  private static Wide smallArctangent(Wide t) {
    double s = t.high * t.high;
    double tail = t.high * s * (-1.0 / 3 + s * (1.0 / 5 + s * (-1.0 / 7 + s * (1.0 / 9 - s / 11))));
    return Wide.sum(t.high, t.low * (1 - s) + tail);
  }
}
