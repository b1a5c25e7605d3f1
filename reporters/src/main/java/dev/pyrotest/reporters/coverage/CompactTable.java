package dev.pyrotest.reporters.coverage;

import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.lcov.FileCoverage;
import dev.pyrotest.lcov.Tally;
import dev.pyrotest.lcov.tools.FileAnalysis;
import dev.pyrotest.support.DisplayText;
import java.util.List;

/**
 * Coverage as one short row for each file.
 *
 * <pre>
 * File            Lines  Branches  Missing
 * src/stock.pyro    67%       50%  4; branches 3, 6
 * TOTAL             67%       50%  1 of 3 lines, 2 of 4 branches
 * </pre>
 */
public final class CompactTable {
  /** A longer name pushes its own row out, rather than widening every row. */
  private static final int MAX_NAME_WIDTH = 44;

  private static final String LINES = "  Lines";
  private static final String BRANCHES = "  Branches";
  private static final String TOTAL = "TOTAL";

  private final StringBuilder text = new StringBuilder();
  private final int nameWidth;

  private CompactTable(int nameWidth) {
    this.nameWidth = nameWidth;
  }

  /** Returns the table. Every line of it ends with {@code \n}. */
  public static String of(Coverage coverage) {
    List<FileCoverage> files = coverage.files();
    int nameWidth = TOTAL.length();
    for (FileCoverage file : files) {
      nameWidth = Math.max(nameWidth, Math.min(MAX_NAME_WIDTH, DisplayText.width(file.path())));
    }
    CompactTable table = new CompactTable(nameWidth);
    table.row("File", LINES, BRANCHES, "Missing");
    for (FileCoverage file : files) {
      table.row(
          file.path(),
          percent(file.lineTally()),
          percent(file.branchTally()),
          FileAnalysis.missingText(file, true));
    }
    Tally lines = coverage.lineTally();
    Tally branches = coverage.branchTally();
    String missed = missed(lines, "line");
    if (branches.found() > 0) {
      missed += ", " + missed(branches, "branch");
    }
    table.row(TOTAL, percent(lines), percent(branches), missed);
    return table.text.toString();
  }

  private void row(String name, String lines, String branches, String missing) {
    text.append(DisplayText.printable(name));
    pad(nameWidth - DisplayText.width(name));
    pad(LINES.length() - lines.length()).append(lines);
    pad(BRANCHES.length() - branches.length()).append(branches);
    text.append(missing.isEmpty() ? "" : "  ").append(missing).append('\n');
  }

  private StringBuilder pad(int spaces) {
    return text.append(" ".repeat(Math.max(0, spaces)));
  }

  private static String percent(Tally tally) {
    return tally.found() == 0 ? "-" : tally.percent() + "%";
  }

  private static String missed(Tally tally, String noun) {
    return tally.missed() + " of " + DisplayText.count(tally.found(), noun);
  }
}
