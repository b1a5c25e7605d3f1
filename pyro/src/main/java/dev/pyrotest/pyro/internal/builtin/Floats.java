package dev.pyrotest.pyro.internal.builtin;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * Writes floats as C's printf does: from the exact binary value, with ties going to the even digit.
 * Java's own formatting rounds the shortest decimal instead, and so differs in the last place.
 */
final class Floats {
  /** The most decimal digits that always fit in a long. */
  private static final int LONG_DIGITS = 18;

  private static final long[] POWERS_OF_TEN = new long[LONG_DIGITS + 1];

  static {
    POWERS_OF_TEN[0] = 1;
    for (int i = 1; i <= LONG_DIGITS; i++) {
      POWERS_OF_TEN[i] = POWERS_OF_TEN[i - 1] * 10;
    }
  }

  /** No float has more digits than this after the point, or more significant ones. */
  private static final int EXACT_DIGITS = 1100;

  private static final int FRACTION_BITS = 52;
  private static final long FRACTION_MASK = (1L << FRACTION_BITS) - 1;

  /** Significant digits, and the power of ten of the first. */
  private record Rounded(String digits, int exponent) {}

  private Floats() {}

  /** The form of {@code $str}: at most six decimals, at least one, and no exponent. */
  static String toText(double value) {
    if (!Double.isFinite(value)) {
      return signed(value, nonFinite(value));
    }
    String text = fixed(Math.abs(value), 6);
    int end = text.length();
    while (text.charAt(end - 1) == '0' && text.charAt(end - 2) != '.') {
      end--;
    }
    return signed(value, text.substring(0, end));
  }

  /** The form of {@code $debug}: the first of 15, 16 and 17 digits that reads back unchanged. */
  static String toDebugText(double value) {
    if (!Double.isFinite(value)) {
      return signed(value, nonFinite(value));
    }
    double magnitude = Math.abs(value);
    String text = general(magnitude, 15, false);
    for (int digits = 16; digits <= 17 && Double.parseDouble(text) != magnitude; digits++) {
      text = general(magnitude, digits, false);
    }
    return signed(value, text.indexOf('.') < 0 && text.indexOf('e') < 0 ? text + ".0" : text);
  }

  /** Whether the sign bit is set, which it can be for zero and NaN too. */
  static boolean isNegative(double value) {
    return Double.doubleToRawLongBits(value) < 0;
  }

  private static String signed(double value, String magnitude) {
    return isNegative(value) ? "-" + magnitude : magnitude;
  }

  static String nonFinite(double value) {
    return Double.isNaN(value) ? "nan" : "inf";
  }

  // The conversions below take a magnitude: finite, and not negative.

  /** The {@code %f} conversion. */
  static String fixed(double magnitude, int decimals) {
    if (decimals <= LONG_DIGITS && magnitude < (double) POWERS_OF_TEN[LONG_DIGITS - decimals]) {
      return withPoint(Long.toString(scale(magnitude, decimals)), decimals);
    }
    int exact = Math.min(decimals, EXACT_DIGITS);
    BigDecimal rounded = new BigDecimal(magnitude).setScale(exact, RoundingMode.HALF_EVEN);
    return rounded.toPlainString() + "0".repeat(decimals - exact);
  }

  /** The {@code %e} conversion. */
  static String scientific(double magnitude, int decimals) {
    Rounded rounded = round(magnitude, decimals + 1);
    return withPoint(rounded.digits(), decimals) + exponentSuffix(rounded.exponent());
  }

  /** The {@code %g} conversion, to at least one digit. */
  static String general(double magnitude, int digits, boolean keepZeros) {
    Rounded rounded = round(magnitude, digits);
    int exponent = rounded.exponent();
    boolean plain = exponent >= -4 && exponent < digits;
    int decimals = digits - 1 - (plain ? exponent : 0);
    String text = withPoint(rounded.digits(), decimals);
    if (!keepZeros && decimals > 0) {
      text = withoutTrailingZeros(text);
    }
    return plain ? text : text + exponentSuffix(exponent);
  }

  /** The {@code %a} conversion without its {@code 0x}; exact if {@code decimals} is negative. */
  static String hexadecimal(double magnitude, int decimals) {
    int allDecimals = FRACTION_BITS / 4;
    int kept = decimals < 0 ? allDecimals : Math.min(decimals, allDecimals);
    long significand = significand(magnitude);
    if (kept < allDecimals) {
      significand = shiftToNearest(0, significand, 4 * (allDecimals - kept));
    }
    String text = withPoint(Long.toHexString(significand), kept);
    text = decimals < 0 ? withoutTrailingZeros(text) : text + "0".repeat(decimals - kept);
    int exponent = magnitude == 0 ? 0 : binaryExponent(magnitude);
    return text + (exponent < 0 ? "p" : "p+") + exponent;
  }

  private static Rounded round(double magnitude, int digits) {
    if (magnitude == 0) {
      return new Rounded("0".repeat(digits), 0);
    }
    if (digits <= LONG_DIGITS && magnitude >= 0.1 && magnitude < (double) POWERS_OF_TEN[digits]) {
      int exponent = -1;
      while (magnitude >= (double) POWERS_OF_TEN[exponent + 1]) {
        exponent++;
      }
      String text = Long.toString(scale(magnitude, digits - 1 - exponent));
      // Rounding up may carry into one more digit.
      return new Rounded(text.substring(0, digits), exponent + text.length() - digits);
    }
    MathContext context = new MathContext(Math.min(digits, EXACT_DIGITS), RoundingMode.HALF_EVEN);
    BigDecimal rounded = new BigDecimal(magnitude, context);
    String text = rounded.unscaledValue().toString();
    return new Rounded(
        text + "0".repeat(digits - text.length()), text.length() - 1 - rounded.scale());
  }

  /** The integer nearest to {@code magnitude * 10^power}, which must not exceed 10^18. */
  private static long scale(double magnitude, int power) {
    long factor = POWERS_OF_TEN[power];
    int shift = FRACTION_BITS - binaryExponent(magnitude);
    if (shift <= 0) {
      return ((long) magnitude) * factor;
    }
    long significand = significand(magnitude);
    return shiftToNearest(Math.multiplyHigh(significand, factor), significand * factor, shift);
  }

  /** Divides a 128-bit number by 2^shift and rounds, ties to even. The result is below 2^62. */
  private static long shiftToNearest(long high, long low, int shift) {
    int dropped = shift - 1;
    long halves;
    boolean exact;
    if (dropped >= 128) {
      return 0;
    } else if (dropped >= 64) {
      halves = high >>> (dropped - 64);
      exact = low == 0 && halves << (dropped - 64) == high;
    } else {
      halves = dropped == 0 ? low : (high << (64 - dropped)) | (low >>> dropped);
      exact = (low & ((1L << dropped) - 1)) == 0;
    }
    boolean tieAtEven = exact && (halves & 3) == 1;
    return (tieAtEven ? halves : halves + 1) >>> 1;
  }

  private static long significand(double magnitude) {
    long fraction = Double.doubleToRawLongBits(magnitude) & FRACTION_MASK;
    return magnitude < Double.MIN_NORMAL ? fraction : fraction | (1L << FRACTION_BITS);
  }

  private static int binaryExponent(double magnitude) {
    return Math.max(Math.getExponent(magnitude), Double.MIN_EXPONENT);
  }

  /** Puts a point before the last {@code decimals} digits, adding zeros in front if need be. */
  private static String withPoint(String digits, int decimals) {
    int whole = digits.length() - decimals;
    if (whole <= 0) {
      return "0." + "0".repeat(-whole) + digits;
    }
    return decimals == 0 ? digits : new StringBuilder(digits).insert(whole, '.').toString();
  }

  /** Shortens a number that has a point, and drops the point if nothing is left behind it. */
  private static String withoutTrailingZeros(String text) {
    int end = text.length();
    while (text.charAt(end - 1) == '0') {
      end--;
    }
    return text.substring(0, text.charAt(end - 1) == '.' ? end - 1 : end);
  }

  private static String exponentSuffix(int exponent) {
    int size = Math.abs(exponent);
    return (exponent < 0 ? "e-" : "e+") + (size < 10 ? "0" : "") + size;
  }
}
