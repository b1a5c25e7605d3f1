package dev.pyrotest.pyro.internal.builtin;

import java.util.Locale;

/** A format specifier for a number, in printf's terms: flags, width, precision and conversion. */
final class NumberFormat {
  private static final String FLAGS = "-+ #0'I";
  private static final int NO_PRECISION = -1;

  /** Leaves room in one string for the digits that come with a precision. */
  private static final int MAX_NUMBER = 1_000_000_000;

  private final String specifier;
  private final int flagCount;
  private final int width;
  private final int precision;
  private final char conversion;

  /** How much of the specifier has been read. */
  private int at;

  NumberFormat(String specifier) {
    this.specifier = specifier;
    int last = specifier.length() - 1;
    conversion = last < 0 ? ' ' : specifier.charAt(last);
    while (at < last && FLAGS.indexOf(specifier.charAt(at)) >= 0) {
      at++;
    }
    flagCount = at;
    width = readNumber();
    if (at < last && specifier.charAt(at) == '.') {
      at++;
      precision = readNumber();
    } else {
      precision = NO_PRECISION;
    }
  }

  private int readNumber() {
    long number = 0;
    while (at < specifier.length() - 1 && CharClass.DECIMAL.test(specifier.charAt(at))) {
      number = Math.min(number * 10 + (specifier.charAt(at++) - '0'), Integer.MAX_VALUE);
    }
    return (int) number;
  }

  /** Whether the specifier is well formed and ends in one of {@code conversions}. */
  boolean isOneOf(String conversions) {
    int unread = specifier.length() - 1 - at;
    boolean complete = unread == 0 || (unread == 1 && specifier.charAt(at) == 'l');
    return complete
        && conversions.indexOf(conversion) >= 0
        && Math.max(width, precision) <= MAX_NUMBER;
  }

  private boolean has(char flag) {
    return specifier.lastIndexOf(flag, flagCount - 1) >= 0;
  }

  /** Only the decimal form of a {@code signed} number has a sign; the others show its bits. */
  String format(long value, boolean signed) {
    String digits =
        switch (conversion) {
          case 'd' -> Long.toUnsignedString(value < 0 ? -value : value);
          case 'o' -> Long.toOctalString(value);
          default -> Long.toHexString(value);
        };
    if (precision == 0 && value == 0) {
      digits = "";
    } else if (precision > digits.length()) {
      digits = "0".repeat(precision - digits.length()) + digits;
    }
    String prefix = "";
    if (conversion == 'd') {
      prefix = signed ? sign(value < 0) : "";
    } else if (has('#') && conversion == 'o') {
      prefix = digits.startsWith("0") ? "" : "0";
    } else if (has('#') && value != 0) {
      prefix = "0x";
    }
    return pad(prefix, digits, precision == NO_PRECISION);
  }

  String format(double value) {
    String sign = sign(Floats.isNegative(value));
    if (!Double.isFinite(value)) {
      return pad(sign, Floats.nonFinite(value), false);
    }
    double magnitude = Math.abs(value);
    int decimals = precision == NO_PRECISION ? 6 : precision;
    char style = Character.toLowerCase(conversion);
    String digits =
        switch (style) {
          case 'f' -> Floats.fixed(magnitude, decimals);
          case 'e' -> Floats.scientific(magnitude, decimals);
          case 'g' -> Floats.general(magnitude, Math.max(1, decimals), has('#'));
          default -> Floats.hexadecimal(magnitude, precision);
        };
    if (has('#') && digits.indexOf('.') < 0) {
      int exponent = digits.indexOf(style == 'a' ? 'p' : 'e');
      int end = exponent < 0 ? digits.length() : exponent;
      digits = digits.substring(0, end) + "." + digits.substring(end);
    }
    return pad(style == 'a' ? sign + "0x" : sign, digits, true);
  }

  private String sign(boolean negative) {
    if (negative) {
      return "-";
    }
    return has('+') ? "+" : has(' ') ? " " : "";
  }

  private String pad(String prefix, String digits, boolean mayUseZeros) {
    int missing = width - prefix.length() - digits.length();
    String text;
    if (missing <= 0) {
      text = prefix.concat(digits);
    } else if (has('-')) {
      text = prefix + digits + " ".repeat(missing);
    } else if (mayUseZeros && has('0')) {
      text = prefix + "0".repeat(missing) + digits;
    } else {
      text = " ".repeat(missing) + prefix + digits;
    }
    return conversion <= 'Z' ? text.toUpperCase(Locale.ROOT) : text;
  }
}
