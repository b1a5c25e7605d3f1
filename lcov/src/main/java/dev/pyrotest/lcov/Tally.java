package dev.pyrotest.lcov;

/**
 * How many lines, functions or branches there are, and how many of them ran.
 *
 * @param hit those with a count above zero
 * @param found all of them
 */
public record Tally(long hit, long found) {
  /** The tally of nothing. */
  public static final Tally NONE = new Tally(0, 0);

  /** Checks that {@code 0 <= hit <= found}. */
  public Tally {
    if (hit < 0 || hit > found) {
      throw new IllegalArgumentException(hit + " hit of " + found + " found");
    }
  }

  /** Returns how many never ran. */
  public long missed() {
    return found - hit;
  }

  /** Returns the sum of this tally and another. */
  public Tally plus(Tally other) {
    return new Tally(hit + other.hit, found + other.found);
  }

  /**
   * Returns the share that ran, to the nearest whole percent, except that it is 100 only when
   * nothing was missed and 0 only when nothing was hit. The tally of nothing gives 0.
   */
  public int percent() {
    if (hit == 0) {
      return 0;
    }
    if (hit == found) {
      return 100;
    }
    return (int) Math.max(1, Math.min(99, Math.round(100.0 * hit / found)));
  }
}
