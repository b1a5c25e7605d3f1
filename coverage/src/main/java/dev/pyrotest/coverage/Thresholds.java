package dev.pyrotest.coverage;

import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.lcov.FileCoverage;
import dev.pyrotest.lcov.Tally;
import dev.pyrotest.support.DisplayText;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The least coverage that passes, as percentages, each of which may be absent. They are compared
 * with the exact counts, never with a rounded figure, and no data never passes.
 *
 * @param lines for all lines together
 * @param branches for all branches together
 * @param linesPerFile for the lines of each file
 */
public record Thresholds(
    @Nullable BigDecimal lines, @Nullable BigDecimal branches, @Nullable BigDecimal linesPerFile) {

  /** Returns whether any threshold is set. */
  public boolean any() {
    return lines != null || branches != null || linesPerFile != null;
  }

  /**
   * Returns a sentence for each reason not to pass.
   *
   * @param doubts why the data cannot be trusted, such as a source that could not be measured; with
   *     any of them, no threshold passes
   */
  public List<String> misses(Coverage coverage, List<String> doubts) {
    List<String> misses = new ArrayList<>();
    if (any()) {
      for (String doubt : doubts) {
        misses.add("no threshold can pass, because " + doubt);
      }
    }
    check("line coverage", coverage.lineTally(), lines, misses);
    check("branch coverage", coverage.branchTally(), branches, misses);
    if (coverage.files().isEmpty()) {
      check("line coverage per file", Tally.NONE, linesPerFile, misses);
    } else if (linesPerFile != null) {
      for (FileCoverage file : coverage.files()) {
        String what = "line coverage of " + DisplayText.printable(file.path());
        check(what, file.lineTally(), linesPerFile, misses);
      }
    }
    return misses;
  }

  private static void check(
      String what, Tally tally, @Nullable BigDecimal least, List<String> misses) {
    if (least == null) {
      return;
    }
    String required = "the required " + plain(least) + "%";
    if (tally.found() == 0) {
      misses.add("there is no data for " + what + ", so it does not reach " + required);
      return;
    }
    BigDecimal hundredths = BigDecimal.valueOf(tally.hit()).movePointRight(2);
    BigDecimal found = BigDecimal.valueOf(tally.found());
    if (hundredths.compareTo(least.multiply(found)) < 0) {
      String actual = plain(hundredths.divide(found, 2, RoundingMode.DOWN));
      String counts = tally.hit() + " of " + tally.found();
      misses.add(what + " is " + actual + "% (" + counts + "), below " + required);
    }
  }

  private static String plain(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }
}
