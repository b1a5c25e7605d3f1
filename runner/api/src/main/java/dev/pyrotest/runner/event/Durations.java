package dev.pyrotest.runner.event;

/** Time limits as numbers and as words. */
public final class Durations {
  /** Longer than any run, and short enough that sums of it cannot overflow. */
  private static final long LONGEST_MILLIS = Long.MAX_VALUE / 4_000_000;

  private Durations() {}

  public static long nanos(long millis) {
    return Math.min(millis, LONGEST_MILLIS) * 1_000_000;
  }

  /** Such as {@code 2 s} or {@code 0.25 s}. */
  public static String text(long millis) {
    String fraction = Long.toString(1000 + millis % 1000).substring(1);
    while (fraction.endsWith("0")) {
      fraction = fraction.substring(0, fraction.length() - 1);
    }
    return millis / 1000 + (fraction.isEmpty() ? "" : "." + fraction) + " s";
  }
}
