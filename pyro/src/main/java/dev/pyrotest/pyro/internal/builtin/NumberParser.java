package dev.pyrotest.pyro.internal.builtin;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * Reads numbers as {@code $i64} and {@code $f64} do. Underscores count for nothing; otherwise the
 * rules are those of C's {@code strtoll} and {@code strtod}, and the whole text must be used.
 */
public final class NumberParser {
  private static final int MAX_INTEGER_LENGTH = 65;
  private static final int MAX_FLOAT_LENGTH = 64;

  /** A float holds every integer of this many digits. */
  private static final int EXACT_DIGITS = 15;

  private final String text;
  private int at;

  private NumberParser(String text) {
    this.text = text;
  }

  /** Null if the text is no integer, or is out of range. */
  public static @Nullable Long parseInteger(byte[] bytes) {
    long plain = plainDigits(bytes, bytes.length);
    if (plain >= 0) {
      return plain;
    }
    int marker = bytes.length > 1 && bytes[0] == '0' ? bytes[1] : 0;
    int radix = marker == 'x' ? 16 : marker == 'o' ? 8 : marker == 'b' ? 2 : 10;
    NumberParser parser = over(bytes, radix == 10 ? 0 : 2, MAX_INTEGER_LENGTH);
    return parser == null ? null : parser.readInteger(radix);
  }

  /** Null if the text is no float, or overflows or underflows. */
  public static @Nullable Double parseFloat(byte[] bytes) {
    int point = bytes.length - 1;
    double scale = 1;
    for (; point >= 0 && bytes[point] != '.'; point--) {
      scale *= 10;
    }
    long plain = plainDigits(bytes, point);
    if (plain >= 0) {
      // Both operands are exact, so the one rounding of the division is the right one.
      return point < 0 ? plain : plain / scale;
    }
    NumberParser parser = over(bytes, 0, MAX_FLOAT_LENGTH);
    return parser == null ? null : parser.readFloat();
  }

  /** The usual case: the value of a few decimal digits, skipping one index. Otherwise -1. */
  private static long plainDigits(byte[] bytes, int skipped) {
    long value = -1;
    for (int i = 0; i < bytes.length && bytes.length <= EXACT_DIGITS; i++) {
      if (bytes[i] >= '0' && bytes[i] <= '9') {
        value = Math.max(value, 0) * 10 + (bytes[i] - '0');
      } else if (i != skipped) {
        return -1;
      }
    }
    return value;
  }

  /** A parser of the text in lower case, which ends at a zero byte as a C string does. */
  private static @Nullable NumberParser over(byte[] bytes, int from, int maxLength) {
    StringBuilder text = new StringBuilder();
    for (int i = from; i < bytes.length && text.length() <= maxLength; i++) {
      if (bytes[i] != '_') {
        text.append(Character.toLowerCase((char) (bytes[i] & 0xFF)));
      }
    }
    if (text.isEmpty() || text.length() > maxLength) {
      return null;
    }
    int zero = text.indexOf("\0");
    return new NumberParser(zero < 0 ? text.toString() : text.substring(0, zero));
  }

  private @Nullable Long readInteger(int radix) {
    if (text.isEmpty()) {
      return 0L;
    }
    boolean negative = readSign();
    if (radix == 16) {
      accept("0x");
    }
    int start = at;
    // Summed below zero, where there is room for the smallest i64.
    long sum = 0;
    for (; at < text.length(); at++) {
      int digit = Character.digit(text.charAt(at), radix);
      if (digit < 0 || sum < Long.MIN_VALUE / radix || sum * radix < Long.MIN_VALUE + digit) {
        return null;
      }
      sum = sum * radix - digit;
    }
    if (at == start || (!negative && sum == Long.MIN_VALUE)) {
      return null;
    }
    return negative ? sum : -sum;
  }

  private @Nullable Double readFloat() {
    if (text.isEmpty()) {
      return 0.0;
    }
    boolean negative = readSign();
    Double magnitude;
    if (accept("infinity") || accept("inf")) {
      magnitude = Double.POSITIVE_INFINITY;
    } else if (accept("nan")) {
      skipNanPayload();
      magnitude = Double.NaN;
    } else {
      magnitude = readFinite();
    }
    if (magnitude == null || at < text.length()) {
      return null;
    }
    return Math.copySign(magnitude, negative ? -1.0 : 1.0);
  }

  private void skipNanPayload() {
    int start = at;
    if (accept("(")) {
      skipDigits(Character.MAX_RADIX);
      at = accept(")") ? at : start;
    }
  }

  private @Nullable Double readFinite() {
    int start = at;
    boolean hex = accept("0x");
    int radix = hex ? 16 : 10;
    int digitsStart = at;
    if (skipDigits(radix) + (accept(".") ? skipDigits(radix) : 0) == 0) {
      return null;
    }
    String digits = text.substring(digitsStart, at);
    boolean hasExponent = accept(hex ? "p" : "e");
    if (hasExponent) {
      at += text.startsWith("-", at) || text.startsWith("+", at) ? 1 : 0;
      if (skipDigits(10) == 0) {
        return null;
      }
    }
    String number = text.substring(start, at);
    double value = Double.parseDouble(hex && !hasExponent ? number + "p0" : number);
    boolean underflow = value < Double.MIN_NORMAL && !isExactlyTiny(value, digits, hex);
    return underflow || Double.isInfinite(value) ? null : value;
  }

  /** Whether a result below the normal range lost nothing; no decimal this short is subnormal. */
  private static boolean isExactlyTiny(double value, String digits, boolean hex) {
    BigInteger written = new BigInteger(digits.replace(".", ""), 16);
    if (written.signum() == 0 || value == 0 || !hex) {
      return written.signum() == 0;
    }
    long bits = Double.doubleToRawLongBits(value);
    BigInteger odd = BigInteger.valueOf(bits >> Long.numberOfTrailingZeros(bits));
    return written.shiftRight(written.getLowestSetBit()).equals(odd);
  }

  /** Skips leading space and a sign, and says whether that was a minus. */
  private boolean readSign() {
    while (at < text.length() && CharClass.isSpace(text.charAt(at))) {
      at++;
    }
    return !accept("+") && accept("-");
  }

  private int skipDigits(int radix) {
    int start = at;
    while (at < text.length() && Character.digit(text.charAt(at), radix) >= 0) {
      at++;
    }
    return at - start;
  }

  private boolean accept(String expected) {
    boolean found = text.startsWith(expected, at);
    at += found ? expected.length() : 0;
    return found;
  }
}
