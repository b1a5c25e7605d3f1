package dev.pyrotest.reporters.coverage;

import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.lcov.FileCoverage;
import dev.pyrotest.lcov.Tally;
import dev.pyrotest.lcov.tools.FileAnalysis;
import dev.pyrotest.lcov.tools.SummaryTable;
import dev.pyrotest.support.DisplayText;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Coverage as a comment for a pull request, with the files that miss the most lines first. */
public final class CoverageMarkdown {
  /** GitHub refuses a comment of more than 65,536 characters. */
  private static final int MAX_ROWS_LENGTH = 60_000;

  private static final int MAX_RANGES = 12;

  private CoverageMarkdown() {}

  /**
   * Writes the report.
   *
   * @param since the revision, if the coverage is of the lines changed since one
   */
  public static void write(Coverage coverage, @Nullable String since, Writer out)
      throws IOException {
    out.write(since == null ? "## Coverage" : "## Coverage of changes since " + code(since));
    List<FileCoverage> files = new ArrayList<>(coverage.files());
    if (files.isEmpty()) {
      out.write("\n\nThere are no lines to cover.\n");
      return;
    }
    out.write(": " + coverage.lineTally().percent() + "%\n\n");
    out.write("| File | Lines | Functions | Branches | Missed lines | Missed branches |\n");
    out.write("|:--|--:|--:|--:|:--|:--|\n");
    out.write(
        row(
            "**TOTAL**",
            coverage.lineTally(),
            coverage.functionTally(),
            coverage.branchTally(),
            "",
            ""));
    files.sort(Comparator.comparingLong(file -> -file.lineTally().missed()));
    int length = 0;
    for (int i = 0; i < files.size(); i++) {
      FileCoverage file = files.get(i);
      String row =
          row(
              code(file.path()),
              file.lineTally(),
              file.functionTally(),
              file.branchTally(),
              list(FileAnalysis.missing(file)),
              list(FileAnalysis.missedBranchLines(file)));
      length += row.length();
      if (length > MAX_ROWS_LENGTH) {
        out.write(
            "\nNot listed, but in the total: "
                + DisplayText.count(files.size() - i, "file")
                + ".\n");
        return;
      }
      out.write(row);
    }
  }

  private static String row(
      String name,
      Tally lines,
      Tally functions,
      Tally branches,
      String missedLines,
      String missedBranches) {
    return String.join(
            " | ",
            "| " + name,
            SummaryTable.fraction(lines),
            SummaryTable.fraction(functions),
            SummaryTable.fraction(branches),
            missedLines,
            missedBranches)
        + " |\n";
  }

  private static String list(List<?> ranges) {
    String shown =
        ranges.stream().limit(MAX_RANGES).map(Object::toString).collect(Collectors.joining(", "));
    return ranges.size() > MAX_RANGES
        ? shown + " and " + (ranges.size() - MAX_RANGES) + " more"
        : shown;
  }

  /**
   * Returns text as code, where nothing becomes a link, a mention or emphasis. A code span cannot
   * hold every character inside a table, so awkward text becomes HTML with entities.
   */
  private static String code(String raw) {
    String text = DisplayText.printable(raw);
    if (text.chars().noneMatch(c -> "`|<>".indexOf(c) >= 0)) {
      return "`" + text + "`";
    }
    StringBuilder html = new StringBuilder("<code>");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ("`|<>&\\*_[]~$!".indexOf(c) >= 0) {
        html.append("&#").append((int) c).append(';');
      } else {
        html.append(c);
      }
    }
    return html.append("</code>").toString();
  }
}
