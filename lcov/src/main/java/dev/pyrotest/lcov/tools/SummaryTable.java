package dev.pyrotest.lcov.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.lcov.FileCoverage;
import dev.pyrotest.lcov.Tally;
import dev.pyrotest.lcov.tools.FileAnalysis.FunctionTally;
import dev.pyrotest.support.DisplayText;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Lays out the text summary, as dascov does. A large table costs as much as reading its tracefile,
 * so parts of it are laid out on every processor, and straight into bytes.
 */
public final class SummaryTable {
  /** What a table shows besides a row for each file. */
  public record Columns(boolean functions, boolean missingLines, boolean missingBranches) {}

  private static final int MIN_NAME_WIDTH = 16;

  /** A longer name pushes its own row out, rather than widening every row. */
  private static final int MAX_NAME_WIDTH = 72;

  private static final int NUMBER_WIDTH = 10;
  private static final int GAP = 2;
  private static final int INDENT = 2;
  private static final int FILES_IN_PART = 50;
  private static final int NO_PERCENT = -1;

  /** More than the padding and the figures of one row. */
  private static final int ROW_BYTES = 512;

  private static final byte[] SPACES = " ".repeat(ROW_BYTES).getBytes(UTF_8);

  private final Columns columns;
  private final int nameWidth;

  /** Zero when there is no such column. */
  private final int branchWidth;

  private byte[] bytes = new byte[1 << 16];
  private int length;

  /** Where in the bytes the current cell's column ends. */
  private int cellEnd;

  private SummaryTable(Columns columns, int nameWidth, int branchWidth) {
    this.columns = columns;
    this.nameWidth = nameWidth;
    this.branchWidth = branchWidth;
  }

  /** Writes the table in UTF-8. */
  public static void render(Coverage coverage, Columns columns, OutputStream out)
      throws IOException {
    List<FileCoverage> files = coverage.files();
    Tally lines = coverage.lineTally();
    Tally branches = coverage.branchTally();
    long arms = branches.found();
    int branchWidth = arms == 0 ? 0 : fraction(new Tally(arms, arms)).length() + GAP;
    List<List<FileCoverage>> parts = new ArrayList<>();
    OrderedWork<Integer> widths = new OrderedWork<>();
    for (int from = 0; from < files.size(); from += FILES_IN_PART) {
      List<FileCoverage> part = files.subList(from, Math.min(files.size(), from + FILES_IN_PART));
      parts.add(part);
      widths.add(() -> nameWidth(part, columns.functions));
    }
    int nameWidth = MIN_NAME_WIDTH;
    while (!widths.isEmpty()) {
      nameWidth = Math.max(nameWidth, widths.take());
    }
    SummaryTable table = new SummaryTable(columns, nameWidth, branchWidth);
    table.heading();
    table.writeTo(out);
    OrderedWork<SummaryTable> work = new OrderedWork<>();
    for (List<FileCoverage> part : parts) {
      SummaryTable rows =
          work.isFull()
              ? work.take().writeTo(out)
              : new SummaryTable(columns, nameWidth, branchWidth);
      work.add(() -> rows.files(part));
    }
    while (!work.isEmpty()) {
      work.take().writeTo(out);
    }
    table.rule("-");
    table.name(0, "TOTAL");
    table.figures(lines, lines.found() == 0 ? NO_PERCENT : lines.percent(), branches);
    table.end("");
    table.writeTo(out);
  }

  /** Returns a tally as in {@code 3/4 (75%)}, or a dash for the tally of nothing. */
  public static String fraction(Tally tally) {
    return tally.found() == 0
        ? "-"
        : tally.hit() + "/" + tally.found() + " (" + tally.percent() + "%)";
  }

  private static int nameWidth(List<FileCoverage> files, boolean functions) {
    int widest = 0;
    for (FileCoverage file : files) {
      widest = Math.max(widest, width(file.path()));
      if (functions && widest + GAP < MAX_NAME_WIDTH) {
        for (FileCoverage.Function function : file.functions()) {
          // No character is wider than two columns, which spares measuring most names.
          int width =
              INDENT + 2 * function.name().length() > widest ? INDENT + width(function.name()) : 0;
          widest = width + GAP > MAX_NAME_WIDTH ? widest : Math.max(widest, width);
        }
      }
    }
    return Math.min(2 * MAX_NAME_WIDTH, widest + GAP);
  }

  private static int width(String name) {
    return isPlain(name.getBytes(UTF_8)) ? name.length() : DisplayText.width(name);
  }

  private static boolean isPlain(byte[] text) {
    for (byte b : text) {
      if (b < ' ' || b > '~') {
        return false;
      }
    }
    return true;
  }

  /** Leaves the table empty, to use again. */
  private SummaryTable writeTo(OutputStream out) throws IOException {
    out.write(bytes, 0, length);
    length = 0;
    return this;
  }

  private void heading() {
    text("Coverage Summary\n");
    rule("=");
    name(0, "File");
    for (String title : List.of("Hits", "Missed", "Coverage")) {
      cell(NUMBER_WIDTH).text(title);
    }
    if (branchWidth > 0) {
      cell(branchWidth).text("Branches");
    }
    end(columns.missingLines ? "Missing" : "");
    rule("-");
  }

  private SummaryTable files(List<FileCoverage> files) {
    for (FileCoverage file : files) {
      Tally lines = file.lineTally();
      name(0, file.path());
      figures(lines, lines.percent(), file.branchTally());
      end(columns.missingLines ? FileAnalysis.missingText(file, columns.missingBranches) : "");
      for (FunctionTally row :
          columns.functions ? FileAnalysis.functions(file) : List.<FunctionTally>of()) {
        name(INDENT, row.function().name());
        figures(row.lines(), row.percent(), row.branches());
        end("");
      }
    }
    return this;
  }

  private void rule(String dash) {
    text(
        dash.repeat(nameWidth + (columns.missingLines ? 4 : 3) * NUMBER_WIDTH + branchWidth)
            + "\n");
  }

  private void name(int indent, String name) {
    byte[] encoded = name.getBytes(UTF_8);
    boolean plain = isPlain(encoded);
    append(SPACES, indent);
    encoded = plain ? encoded : DisplayText.printable(name).getBytes(UTF_8);
    append(encoded, encoded.length);
    cellEnd = length + nameWidth - indent - (plain ? encoded.length : DisplayText.width(name));
  }

  private void figures(Tally lines, int percent, Tally branches) {
    cell(NUMBER_WIDTH).number(lines.hit());
    cell(NUMBER_WIDTH).number(lines.missed());
    if (percent == NO_PERCENT) {
      cell(NUMBER_WIDTH).put('-');
    } else {
      cell(NUMBER_WIDTH).number(percent).put('%');
    }
    if (branches.found() > 0) {
      cell(branchWidth).number(branches.hit()).put('/').number(branches.found());
      put(' ').put('(').number(branches.percent()).put('%').put(')');
    } else if (branchWidth > 0) {
      cell(branchWidth).put('-');
    }
  }

  private void end(String lastCell) {
    if (!lastCell.isEmpty()) {
      cell(0).text(lastCell);
    }
    put('\n');
  }

  /** Pads the cell before, and starts one. So the last cell of a row gets no padding. */
  private SummaryTable cell(int width) {
    append(SPACES, Math.max(GAP, cellEnd - length));
    cellEnd = length + width;
    return this;
  }

  /** Divides ints, which is much faster than dividing longs. */
  private SummaryTable number(long value) {
    if (value > Integer.MAX_VALUE) {
      text(Long.toString(value));
      return this;
    }
    int rest = (int) value / 10;
    return (rest > 0 ? number(rest) : this).put((char) ('0' + (int) value - 10 * rest));
  }

  private SummaryTable put(char c) {
    bytes[length++] = (byte) c;
    return this;
  }

  private void text(String text) {
    byte[] encoded = text.getBytes(UTF_8);
    append(encoded, encoded.length);
  }

  /** Leaves room for what {@link #put} adds before the next call. */
  private void append(byte[] from, int count) {
    if (length + count + ROW_BYTES > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * (length + count + ROW_BYTES));
    }
    System.arraycopy(from, 0, bytes, length, count);
    length += count;
  }
}
