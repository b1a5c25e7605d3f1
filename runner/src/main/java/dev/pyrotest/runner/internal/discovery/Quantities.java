package dev.pyrotest.runner.internal.discovery;

import java.util.Locale;

/** Reads times and sizes as users write them in options. Text that is neither gives -1. */
public final class Quantities {
  /** What {@link #millis} accepts, for a message. */
  public static final String SECONDS = "a number of seconds, such as 30 or 0.5";

  /** What {@link #bytes} accepts, for a message. */
  public static final String SIZE = "a size, such as 500M or 2G";

  private static final String SIZE_UNITS = "KMGT";

  /** Longer than anybody waits, and short enough that its nanoseconds fit in a long. */
  private static final double MAX_SECONDS = 1e9;

  private Quantities() {}

  /** Reads seconds, and rounds up, so that a tiny limit does not become "no limit". */
  public static long millis(String text) {
    double seconds = decimal(text.endsWith("s") ? text.substring(0, text.length() - 1) : text);
    return seconds < 0 ? -1 : (long) Math.ceil(Math.min(seconds, MAX_SECONDS) * 1000);
  }

  /** Reads {@code 500M}, {@code 1.5GB}, {@code 64KiB} or plain bytes. A unit is a power of 1024. */
  public static long bytes(String written) {
    String text = written.toUpperCase(Locale.ROOT);
    text =
        text.substring(0, text.length() - (text.endsWith("IB") ? 2 : text.endsWith("B") ? 1 : 0));
    int power = text.isEmpty() ? 0 : SIZE_UNITS.indexOf(text.charAt(text.length() - 1)) + 1;
    double size = decimal(power == 0 ? text : text.substring(0, text.length() - 1));
    return size < 0 ? -1 : (long) Math.ceil(Math.scalb(size, 10 * power));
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
