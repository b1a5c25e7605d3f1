package dev.pyrotest.lcov.tools;

import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.lcov.FileCoverage;
import dev.pyrotest.lcov.FileCoverage.Branch;
import dev.pyrotest.lcov.FileCoverage.Function;
import dev.pyrotest.lcov.FileCoverage.Line;
import dev.pyrotest.lcov.Tally;
import dev.pyrotest.support.DisplayText;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes LCOV in the form that the most readers understand. */
public final class LcovWriter {
  /**
   * Stands for a comma in a function's name, and is read back as one. lcov 1.x and the editor
   * plug-ins cut a name at a real comma, and so would take two functions for one.
   */
  static final char NAME_COMMA = '\uFE50';

  private final StringBuilder text = new StringBuilder();

  private LcovWriter() {}

  /**
   * Writes a tracefile for any reader.
   *
   * @param versions the {@code VER} record of each path that has one
   */
  public static void write(Coverage coverage, Map<String, String> versions, Appendable out)
      throws IOException {
    LcovWriter writer = new LcovWriter();
    for (FileCoverage file : coverage.files()) {
      writer.text.setLength(0);
      writer.section(file, versions.get(file.path()));
      out.append(writer.text);
    }
  }

  private void section(FileCoverage file, @Nullable String version) {
    List<Line> lines = file.lines();
    text.append("TN:\nSF:").append(oneLine(file.path())).append('\n');
    if (version != null) {
      text.append("VER:").append(oneLine(version)).append('\n');
    }
    functions(file.functions(), lines, file.path().endsWith(".pyro"));
    totals("FNF:", "FNH:", file.functionTally());
    branches(file.branches());
    totals("BRF:", "BRH:", file.branchTally());
    for (Line line : lines) {
      text.append("DA:").append(line.number()).append(',').append(line.count()).append('\n');
    }
    totals("LF:", "LH:", file.lineTally());
    text.append("end_of_record\n");
  }

  /**
   * genhtml 2 refuses a function whose line has no DA record, and Pyro's {@code def} has none. So
   * there the function is put on the next line that has one, or else on the last.
   */
  private void functions(List<Function> functions, List<Line> lines, boolean pyro) {
    int next = 0;
    for (Function function : functions) {
      long start = function.startLine();
      while (next < lines.size() - 1 && lines.get(next).number() < start) {
        next++;
      }
      text.append("FN:").append(pyro || start == 0 ? lines.get(next).number() : start);
      text.append(',').append(name(function)).append('\n');
    }
    for (Function function : functions) {
      text.append("FNDA:").append(function.count()).append(',').append(name(function)).append('\n');
    }
  }

  private void branches(List<Branch> branches) {
    int from = 0;
    for (int i = 1; i <= branches.size(); i++) {
      if (i == branches.size() || branches.get(i).line() != branches.get(from).line()) {
        branchesOfLine(branches.subList(from, i));
        from = i;
      }
    }
  }

  /** Gives each id in words a number. Numbers sort first, so counting on from the last is safe. */
  private void branchesOfLine(List<Branch> branches) {
    long block = -1;
    long arm = -1;
    String blockId = null;
    for (Branch branch : branches) {
      if (!branch.block().equals(blockId)) {
        blockId = branch.block();
        block = Math.max(block + 1, FileAnalysis.idNumber(blockId));
        arm = -1;
      }
      arm = Math.max(arm + 1, FileAnalysis.idNumber(branch.arm()));
      text.append("BRDA:").append(branch.line()).append(',');
      text.append(block).append(',').append(arm).append(',');
      if (branch.count() == Branch.NOT_EVALUATED) {
        text.append("-\n");
      } else {
        text.append(branch.count()).append('\n');
      }
    }
  }

  private void totals(String found, String hit, Tally tally) {
    text.append(found).append(tally.found()).append('\n');
    text.append(hit).append(tally.hit()).append('\n');
  }

  private static String name(Function function) {
    return oneLine(function.name()).replace(',', NAME_COMMA);
  }

  /** LCOV has no escapes, so a line break in a name would start a record. */
  private static String oneLine(String field) {
    return DisplayText.printable(field);
  }
}
