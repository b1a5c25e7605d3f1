package dev.pyrotest.lcov;

import dev.pyrotest.lcov.tools.SummaryTable;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/**
 * Coverage as a table for a terminal. Hits, Missed and Coverage count lines. A Branches column
 * follows when there are any branches.
 *
 * <pre>
 * Coverage Summary
 * ==============================================
 * File            Hits      Missed    Coverage
 * ----------------------------------------------
 * stack.pyro      3         1         75%
 *   pop           3         1         75%
 * ----------------------------------------------
 * TOTAL           3         1         75%
 * </pre>
 */
public final class Summary {
  /** What the table shows besides a row for each file. */
  public enum Detail {
    /** An indented row for each function, under its file. */
    FUNCTIONS,
    /** A last column with each file's missed lines, as ranges. */
    MISSING_LINES
  }

  private Summary() {}

  /** Returns the table. Every line of it ends with {@code \n}. */
  public static String of(Coverage coverage, Detail... details) {
    boolean functions = false;
    boolean missing = false;
    for (Detail detail : details) {
      functions |= detail == Detail.FUNCTIONS;
      missing |= detail == Detail.MISSING_LINES;
    }
    ByteArrayOutputStream table = new ByteArrayOutputStream();
    try {
      SummaryTable.render(coverage, new SummaryTable.Columns(functions, missing, false), table);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return table.toString(StandardCharsets.UTF_8);
  }
}
