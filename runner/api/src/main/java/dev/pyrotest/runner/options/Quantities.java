package dev.pyrotest.runner.options;

import java.math.BigDecimal;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Reads times, sizes and percentages as users write them in options. Wrong text gives -1 or null.
 */
final class Quantities {
  private static final String SIZE_UNITS = "KMGT";

  /** Longer than anybody waits, and short enough that its nanoseconds fit in a long. */
  private static final double MAX_SECONDS = 1e9;

  private Quantities() {}

  /** Reads seconds, and rounds up, so that a tiny limit does not become "no limit". */
  static long millis(String text) {
    double seconds = decimal(text.endsWith("s") ? text.substring(0, text.length() - 1) : text);
    return seconds < 0 ? -1 : (long) Math.ceil(Math.min(seconds, MAX_SECONDS) * 1000);
  }

  /** Reads {@code 500M}, {@code 1.5GB}, {@code 64KiB} or plain bytes. A unit is a power of 1024. */
  static long bytes(String written) {
    String text = written.toUpperCase(Locale.ROOT);
    text =
        text.substring(0, text.length() - (text.endsWith("IB") ? 2 : text.endsWith("B") ? 1 : 0));
    int power = text.isEmpty() ? 0 : SIZE_UNITS.indexOf(text.charAt(text.length() - 1)) + 1;
    double size = decimal(power == 0 ? text : text.substring(0, text.length() - 1));
    return size < 0 ? -1 : (long) Math.ceil(Math.scalb(size, 10 * power));
  }

  /** Reads {@code 80}, {@code 99.5} or {@code 80%}, if it is from 0 to 100. */
  static @Nullable BigDecimal percent(String written) {
    String text = written.strip();
    text = text.endsWith("%") ? text.substring(0, text.length() - 1) : text;
    if (!text.matches("[0-9]+[.]?[0-9]*|[.][0-9]+")) {
      return null;
    }
    BigDecimal percent = new BigDecimal(text);
    return percent.compareTo(BigDecimal.valueOf(100)) > 0 ? null : percent;
  }

  /** Negative unless the text is a decimal number. Java alone would take "5d" for 5. */
  private static double decimal(String text) {
    if (text.isEmpty() || !Character.isDigit(text.charAt(text.length() - 1))) {
      return -1;
    }
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      return -1;
    }
  }
}
