package dev.pyrotest.lcov.internal;

import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.lcov.FileCoverage;
import dev.pyrotest.lcov.FileCoverage.Function;
import dev.pyrotest.lcov.Tally;
import dev.pyrotest.lcov.internal.FileAnalysis.FunctionTally;
import java.util.function.Consumer;

/** Lays out the text summary, as dascov does. */
public final class SummaryTable {
  private static final int MIN_NAME_WIDTH = 16;

  /** A longer name pushes its own row out, rather than widening every row. */
  private static final int MAX_NAME_WIDTH = 72;

  private static final int NUMBER_WIDTH = 10;
  private static final int GAP = 2;
  private static final String INDENT = "  ";

  private final StringBuilder text = new StringBuilder();
  private final int nameWidth;

  /** Zero when there is no such column. */
  private final int branchWidth;

  private SummaryTable(int nameWidth, int branchWidth) {
    this.nameWidth = nameWidth;
    this.branchWidth = branchWidth;
  }

  /**
   * Passes the table to {@code out} a file at a time, with function rows and the missed lines if
   * asked.
   */
  public static void render(
      Coverage coverage, boolean functions, boolean missing, Consumer<CharSequence> out) {
    Tally branches = coverage.branchTally();
    long arms = branches.found();
    int branchWidth = arms == 0 ? 0 : fraction(new Tally(arms, arms)).length() + GAP;
    SummaryTable table = new SummaryTable(nameWidth(coverage, functions), branchWidth);
    table.heading(missing);
    for (FileCoverage file : coverage.files()) {
      Tally lines = file.lineTally();
      String ranges = missing ? FileAnalysis.missingText(file) : "";
      table.row(file.path(), lines, lines.percent() + "%", file.branchTally(), ranges);
      if (functions) {
        for (FunctionTally row : FileAnalysis.functions(file)) {
          String name = INDENT + row.function().name();
          table.row(name, row.lines(), row.percent() + "%", row.branches(), "");
        }
      }
      out.accept(table.text);
      table.text.setLength(0);
    }
    table.rule('-', missing);
    Tally lines = coverage.lineTally();
    table.row("TOTAL", lines, lines.percent() + "%", branches, "");
    out.accept(table.text);
  }

  /** Returns a tally as in {@code 3/4 (75%)}, or a dash for the tally of nothing. */
  public static String fraction(Tally tally) {
    return tally.found() == 0
        ? "-"
        : tally.hit() + "/" + tally.found() + " (" + tally.percent() + "%)";
  }

  private static int nameWidth(Coverage coverage, boolean functions) {
    int widest = 0;
    for (FileCoverage file : coverage.files()) {
      widest = Math.max(widest, Text.width(file.path()));
      if (functions) {
        for (Function function : file.functions()) {
          int width = INDENT.length() + Text.width(function.name());
          widest = width + GAP > MAX_NAME_WIDTH ? widest : Math.max(widest, width);
        }
      }
    }
    return Math.max(MIN_NAME_WIDTH, Math.min(2 * MAX_NAME_WIDTH, widest + GAP));
  }

  private void heading(boolean missing) {
    text.append("Coverage Summary\n");
    rule('=', missing);
    cells("File", "Hits", "Missed", "Coverage", "Branches", missing ? "Missing" : "");
    rule('-', missing);
  }

  private void rule(char c, boolean missing) {
    int width = nameWidth + (missing ? 4 : 3) * NUMBER_WIDTH + branchWidth;
    text.append(String.valueOf(c).repeat(width)).append('\n');
  }

  private void row(String name, Tally lines, String percent, Tally branches, String missing) {
    cells(
        Text.printable(name),
        Long.toString(lines.hit()),
        Long.toString(lines.missed()),
        percent,
        fraction(branches),
        missing);
  }

  private void cells(
      String name, String hits, String missed, String percent, String branches, String missing) {
    cell(name, nameWidth);
    cell(hits, NUMBER_WIDTH);
    cell(missed, NUMBER_WIDTH);
    cell(percent, NUMBER_WIDTH);
    if (branchWidth > 0) {
      cell(branches, branchWidth);
    }
    text.append(missing);
    int end = text.length();
    while (text.charAt(end - 1) == ' ') {
      end--;
    }
    text.setLength(end);
    text.append('\n');
  }

  private void cell(String value, int width) {
    text.append(value);
    for (int pad = Math.max(GAP, width - Text.width(value)); pad > 0; pad--) {
      text.append(' ');
    }
  }
}
