package dev.pyrotest.reporters.coverage.html;

import dev.pyrotest.lcov.FileCoverage;
import dev.pyrotest.lcov.FileCoverage.Branch;
import dev.pyrotest.lcov.FileCoverage.Line;
import dev.pyrotest.lcov.Tally;
import dev.pyrotest.lcov.tools.FileAnalysis;
import dev.pyrotest.lcov.tools.FileAnalysis.FunctionTally;
import dev.pyrotest.support.DisplayText;
import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The page of one file: its totals, its functions, and its source with a count on each line. */
final class SourcePage {
  private static final String TOOLS =
      "<span id=\"place\" aria-live=\"polite\"></span>"
          + "<button id=\"previous\" type=\"button\">Previous miss <kbd>p</kbd></button>"
          + "<button id=\"next\" type=\"button\">Next miss <kbd>n</kbd></button>";

  private static final String LEGEND =
      "<p class=\"legend\"><span class=\"hit\">✓ ran</span>"
          + "<span class=\"part\">◐ ran, but missed a branch</span>"
          + "<span class=\"miss\">✕ never ran</span></p>\n";

  private static final int MAX_NOTE_INDENT = 40;

  private final FileCoverage file;
  private final @Nullable String source;
  private final boolean stale;
  private final String chooser;
  private final Map<Branch, String> armNames;
  private final Map<Long, Long> counts = new HashMap<>();
  private final Map<Long, List<Branch>> branches;

  /** Whether the last line with a count was missed, so that a run of misses is one stop. */
  private boolean inMissedRun;

  /**
   * Prepares a page.
   *
   * @param stale whether the source is left out because it has changed since it was measured
   * @param chooser the markup of {@link TestChooser}
   */
  SourcePage(
      FileCoverage file,
      @Nullable String source,
      boolean stale,
      Map<Branch, String> armNames,
      String chooser) {
    this.stale = stale;
    this.chooser = chooser;
    this.file = file;
    this.source = source;
    this.armNames = armNames;
    this.branches = FileAnalysis.branchesByLine(file);
    for (Line line : file.lines()) {
      counts.put(line.number(), line.count());
    }
  }

  void writeTo(Writer out) throws IOException {
    String heading = "<a id=\"up\" href=\"../index.html\">Coverage</a> " + Html.path(file.path());
    out.write(Html.start(file.path(), "", heading, chooser + TOOLS));
    out.write(Html.totals(file.lineTally(), file.functionTally(), file.branchTally()));
    functions(out);
    List<String> lines = source == null ? List.of() : Highlighter.lines(file.path(), source);
    NavigableSet<Long> counted = new TreeSet<>(counts.keySet());
    counted.addAll(branches.keySet());
    NavigableSet<Long> beyond = counted.tailSet((long) lines.size(), false);
    if (source == null) {
      String why = stale ? "has changed since it was measured" : "could not be read";
      out.write("<p class=\"notice\">The source " + why + ", so only its counts are shown.</p>\n");
    }
    out.write(LEGEND);
    out.write("<table class=\"source\"><tbody>\n");
    for (int i = 0; i < lines.size(); i++) {
      out.write(row(i + 1, lines.get(i)));
    }
    for (long number : beyond) {
      out.write(row(number, ""));
    }
    out.write("</tbody></table>\n");
    out.write(Html.end());
  }

  private void functions(Writer out) throws IOException {
    Tally tally = file.functionTally();
    if (tally.found() == 0) {
      return;
    }
    out.write("<details><summary>" + DisplayText.count(tally.found(), "function"));
    out.write(tally.missed() == 0 ? "" : ", " + tally.missed() + " never called");
    out.write("</summary><table class=\"list\">");
    out.write(Html.tableHead("Function", "#Line", "#Calls", "Lines", "Branches") + "<tbody>\n");
    for (FunctionTally row : FileAnalysis.functions(file)) {
      long line = row.function().startLine();
      out.write("<tr><td><a href=\"#L" + line + "\">" + Html.escape(row.function().name()));
      out.write("</a></td>" + Html.numberCell(line) + Html.numberCell(row.function().count()));
      out.write(Html.cell(row.lines()) + Html.cell(row.branches()) + "</tr>\n");
    }
    out.write("</tbody></table></details>\n");
  }

  private String row(long number, String code) {
    Long count = counts.get(number);
    List<Branch> arms = branches.getOrDefault(number, List.of());
    boolean missed = count != null && count == 0;
    boolean partial = !missed && FileAnalysis.tally(arms).missed() > 0;
    String style = missed ? "miss" : partial ? "part" : count != null ? "hit" : "";
    String mark = missed ? "✕" : partial ? "◐" : count != null ? "✓" : "";
    boolean stop = partial || (missed && !inMissedRun);
    inMissedRun = style.isEmpty() ? inMissedRun : missed;
    return "<tr id=\"L"
        + number
        + (style.isEmpty() ? "" : "\" class=\"" + style + (stop ? " stop" : ""))
        + ("\"><th><a href=\"#L" + number + "\">" + number + "</a></th>")
        + ("<td>" + (count == null ? "" : Html.number(count)) + "</td>")
        + ("<td>" + mark + "</td>")
        + ("<td><code>"
            + code
            + "</code>"
            + (partial ? note(code, missedArms(arms)) : "")
            + "</td></tr>\n");
  }

  /** Returns a remark that stands under its line of code, indented alike. */
  private static String note(String code, String html) {
    String indent = code.substring(0, code.length() - code.stripLeading().length());
    int columns = Math.min(MAX_NOTE_INDENT, indent.replace("\t", "    ").length());
    return "<p style=\"--indent:" + columns + "ch\"><i>" + html + "</i></p>";
  }

  private String missedArms(List<Branch> arms) {
    Tally tally = FileAnalysis.tally(arms);
    StringBuilder html = new StringBuilder();
    html.append(tally.missed()).append(" of ").append(DisplayText.count(tally.found(), "branch"));
    html.append(" missed");
    // JaCoCo counts a line's arms without telling them apart, so their numbers mean nothing.
    if (!file.path().endsWith(".java") && !file.path().endsWith(".kt")) {
      Set<String> clauses = new LinkedHashSet<>();
      for (int i = 0; i < arms.size(); i++) {
        if (arms.get(i).count() <= 0) {
          clauses.add(explain(arms.get(i), i));
        }
      }
      html.append(": ").append(Html.escape(String.join("; ", clauses)));
    }
    return html.toString();
  }

  private String explain(Branch arm, int index) {
    String known = armNames.get(arm);
    if (known != null) {
      return known;
    }
    String name =
        FileAnalysis.idNumber(arm.arm()) < 0 ? "“" + arm.arm() + "”" : "branch " + (index + 1);
    return name + (arm.count() == 0 ? " was never taken" : " was never reached");
  }
}
