package dev.pyrotest.lcov.tools;

import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.lcov.FileCoverage;
import dev.pyrotest.lcov.Tally;
import dev.pyrotest.lcov.tools.FileAnalysis.FunctionTally;
import dev.pyrotest.support.DisplayText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/** Lays out the text summary, as dascov does. */
public final class SummaryTable {
  private static final int MIN_NAME_WIDTH = 16;

  /** A longer name pushes its own row out, rather than widening every row. */
  private static final int MAX_NAME_WIDTH = 72;

  private static final int NUMBER_WIDTH = 10;
  private static final int GAP = 2;
  private static final int FILES_IN_PART = 100;
  private static final int PARTS_AT_ONCE = 16;
  private static final int NO_PERCENT = -1;
  private static final String INDENT = "  ";

  private final StringBuilder text = new StringBuilder();
  private final int nameWidth;

  /** A run of spaces of each length up to the widest column. */
  private final String[] spaces;

  /** Zero when there is no such column. */
  private final int branchWidth;

  /** Where in the text the current cell's column ends. */
  private int cellEnd;

  private SummaryTable(int nameWidth, int branchWidth) {
    this.nameWidth = nameWidth;
    this.branchWidth = branchWidth;
    this.spaces = new String[Math.max(nameWidth, branchWidth) + 1];
    for (int i = 0; i < spaces.length; i++) {
      spaces[i] = " ".repeat(i);
    }
  }

  /**
   * Passes the table to {@code out} in parts, with function rows, missed lines and missed branches
   * if asked.
   */
  public static void render(
      Coverage coverage,
      boolean functions,
      boolean missing,
      boolean missingBranches,
      Appendable out)
      throws IOException {
    Tally branches = coverage.branchTally();
    long arms = branches.found();
    int branchWidth = arms == 0 ? 0 : fraction(new Tally(arms, arms)).length() + GAP;
    List<List<FileCoverage>> parts = split(coverage.files(), FILES_IN_PART);
    int nameWidth = Collections.max(mapAll(parts, part -> nameWidth(part, functions)));
    SummaryTable table = new SummaryTable(nameWidth, branchWidth);
    table.heading(missing);
    out.append(table.text);
    table.text.setLength(0);
    for (List<List<FileCoverage>> some : split(parts, PARTS_AT_ONCE)) {
      for (String rows :
          mapAll(
              some,
              part ->
                  new SummaryTable(nameWidth, branchWidth)
                      .rows(part, functions, missing, missingBranches))) {
        out.append(rows);
      }
    }
    table.rule('-', missing);
    Tally lines = coverage.lineTally();
    table.name("", "TOTAL");
    table.figures(lines, lines.found() == 0 ? NO_PERCENT : lines.percent(), branches);
    table.end("");
    out.append(table.text);
  }

  /** Returns a tally as in {@code 3/4 (75%)}, or a dash for the tally of nothing. */
  public static String fraction(Tally tally) {
    return appendFraction(new StringBuilder(), tally).toString();
  }

  /** Returns at least one part. */
  private static <T> List<List<T>> split(List<T> items, int size) {
    List<List<T>> parts = new ArrayList<>();
    for (int from = 0; from == 0 || from < items.size(); from += size) {
      parts.add(items.subList(from, Math.min(items.size(), from + size)));
    }
    return parts;
  }

  /**
   * Laying out a large table takes as long as reading its tracefile, so it uses every processor.
   */
  private static <T, R> List<R> mapAll(List<T> parts, Function<T, R> work) {
    return parts.size() == 1
        ? List.of(work.apply(parts.get(0)))
        : parts.parallelStream().map(work).toList();
  }

  private static int nameWidth(List<FileCoverage> files, boolean functions) {
    int widest = 0;
    for (FileCoverage file : files) {
      widest = Math.max(widest, DisplayText.width(file.path()));
      if (functions) {
        for (FileCoverage.Function function : file.functions()) {
          int width = INDENT.length() + DisplayText.width(function.name());
          widest = width + GAP > MAX_NAME_WIDTH ? widest : Math.max(widest, width);
        }
      }
    }
    return Math.max(MIN_NAME_WIDTH, Math.min(2 * MAX_NAME_WIDTH, widest + GAP));
  }

  private void heading(boolean missing) {
    text.append("Coverage Summary\n");
    rule('=', missing);
    name("", "File");
    for (String title : List.of("Hits", "Missed", "Coverage")) {
      cell(NUMBER_WIDTH).append(title);
    }
    if (branchWidth > 0) {
      cell(branchWidth).append("Branches");
    }
    end(missing ? "Missing" : "");
    rule('-', missing);
  }

  private String rows(
      List<FileCoverage> files, boolean functions, boolean missing, boolean missingBranches) {
    for (FileCoverage file : files) {
      file(file, functions, missing ? FileAnalysis.missingText(file, missingBranches) : "");
    }
    return text.toString();
  }

  private void file(FileCoverage file, boolean functions, String missing) {
    Tally lines = file.lineTally();
    name("", file.path());
    figures(lines, lines.percent(), file.branchTally());
    end(missing);
    if (functions) {
      for (FunctionTally row : FileAnalysis.functions(file)) {
        name(INDENT, row.function().name());
        figures(row.lines(), row.percent(), row.branches());
        end("");
      }
    }
  }

  private void rule(char c, boolean missing) {
    int width = nameWidth + (missing ? 4 : 3) * NUMBER_WIDTH + branchWidth;
    text.append(String.valueOf(c).repeat(width)).append('\n');
  }

  private void name(String indent, String name) {
    text.append(indent).append(DisplayText.printable(name));
    cellEnd = text.length() + nameWidth - indent.length() - DisplayText.width(name);
  }

  private void figures(Tally lines, int percent, Tally branches) {
    cell(NUMBER_WIDTH).append(lines.hit());
    cell(NUMBER_WIDTH).append(lines.missed());
    if (percent == NO_PERCENT) {
      cell(NUMBER_WIDTH).append('-');
    } else {
      cell(NUMBER_WIDTH).append(percent).append('%');
    }
    if (branchWidth > 0) {
      appendFraction(cell(branchWidth), branches);
    }
  }

  private void end(String lastCell) {
    if (!lastCell.isEmpty()) {
      cell(0).append(lastCell);
    }
    text.append('\n');
  }

  /** Pads the cell before, and starts one. So the last cell of a row gets no padding. */
  private StringBuilder cell(int width) {
    text.append(spaces[Math.max(GAP, cellEnd - text.length())]);
    cellEnd = text.length() + width;
    return text;
  }

  private static StringBuilder appendFraction(StringBuilder text, Tally tally) {
    if (tally.found() == 0) {
      return text.append('-');
    }
    text.append(tally.hit()).append('/').append(tally.found());
    return text.append(" (").append(tally.percent()).append("%)");
  }
}
