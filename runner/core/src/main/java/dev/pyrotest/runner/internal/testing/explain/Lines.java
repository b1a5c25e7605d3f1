package dev.pyrotest.runner.internal.testing.explain;

import dev.pyrotest.pyro.syntax.Source;

/** Builds the lines of a failure's detail. */
final class Lines {
  private static final int MAX_WIDTH = 160;
  private static final int MAX_STATEMENT_LINES = 6;

  private Lines() {}

  /** Those parts that are not empty, each starting on a line of its own. */
  static String join(String... parts) {
    StringBuilder out = new StringBuilder();
    for (String part : parts) {
      if (!part.isEmpty()) {
        out.append(out.isEmpty() ? "" : "\n").append(part);
      }
    }
    return out.toString();
  }

  static String clip(String text, int width) {
    if (text.length() <= width) {
      return text;
    }
    int end = Character.isLowSurrogate(text.charAt(width)) ? width - 1 : width;
    return text.substring(0, end) + "...";
  }

  /** The numbered source lines from one offset to another, without their common indent. */
  static String quote(Source source, int start, int end) {
    int first = source.line(start);
    int last = Math.min(source.line(Math.max(start, end - 1)), first + MAX_STATEMENT_LINES - 1);
    int indent = Integer.MAX_VALUE;
    for (int line = first; line <= last; line++) {
      String text = source.lineText(line);
      indent = text.isBlank() ? indent : Math.min(indent, indentOf(text));
    }
    StringBuilder out = new StringBuilder();
    for (int line = first; line <= last; line++) {
      String text = source.lineText(line).stripTrailing();
      String number = Integer.toString(line);
      out.append(line == first ? "" : "\n")
          .append(" ".repeat(Integer.toString(last).length() - number.length()))
          .append(number)
          .append(" | ")
          .append(clip(text.substring(Math.min(indent, text.length())), MAX_WIDTH));
    }
    return out.toString();
  }

  /** The source line of an offset, with a mark under the offset if the line is not too long. */
  static String point(Source source, int offset) {
    int line = source.line(offset);
    String text = source.lineText(line);
    int column = source.column(offset) - 1 - indentOf(text);
    String quoted = quote(source, offset, offset).replace('\t', ' ');
    if (column < 0 || column >= MAX_WIDTH || text.isBlank()) {
      return quoted;
    }
    return quoted
        + "\n"
        + " ".repeat(Integer.toString(line).length())
        + " | "
        + " ".repeat(column)
        + "^";
  }

  private static int indentOf(String text) {
    return text.length() - text.stripLeading().length();
  }
}
