package dev.pyrotest.reporters.mutation;

import dev.pyrotest.runner.mutants.MutantResult;
import dev.pyrotest.support.UserText;
import java.util.Arrays;

/** The text of a source, in which to show a mutant as one line before and one after. */
final class SourceLines {
  /** The most characters shown on either side of a change, and of the change itself. */
  private static final int AROUND = 50;

  private static final int CHANGED = 70;

  /** The code around a mutant, without and with it. */
  record Change(String before, String after) {}

  private final String[] lines;

  SourceLines(String source) {
    lines = source.split("\r?\n", -1);
  }

  boolean hasRange(MutantResult.Position start, MutantResult.Position end) {
    return has(start)
        && has(end)
        && (start.line() == end.line()
            ? start.column() <= end.column()
            : start.line() < end.line());
  }

  private boolean has(MutantResult.Position place) {
    return place.line() >= 1
        && place.line() <= lines.length
        && place.column() >= 1
        && place.column() <= lines[place.line() - 1].length() + 1;
  }

  Change change(MutantResult mutant) {
    int first = mutant.start().line() - 1;
    int last = mutant.end().line() - 1;
    String before = String.join("\n", Arrays.copyOfRange(lines, first, last + 1));
    String after =
        lines[first].substring(0, mutant.start().column() - 1)
            + mutant.replacement()
            + lines[last].substring(mutant.end().column() - 1);
    return shorten(oneLine(before), oneLine(after));
  }

  private static String oneLine(String code) {
    return UserText.line(code.strip().replaceAll("\\s*\\n\\s*", " ").replace('\t', ' '));
  }

  /** Leaves out what is far from the place where two lines differ. */
  private static Change shorten(String before, String after) {
    int shorter = Math.min(before.length(), after.length());
    int head = 0;
    while (head < shorter && before.charAt(head) == after.charAt(head)) {
      head++;
    }
    int tail = 0;
    while (tail < shorter - head
        && before.charAt(before.length() - 1 - tail) == after.charAt(after.length() - 1 - tail)) {
      tail++;
    }
    return new Change(shorten(before, head, tail), shorten(after, head, tail));
  }

  private static String shorten(String line, int head, int tail) {
    int end = line.length() - tail;
    return UserText.wellFormed(
        (head > 2 * AROUND ? "..." + line.substring(head - AROUND, head) : line.substring(0, head))
            + (end - head > CHANGED
                ? line.substring(head, head + CHANGED) + "..."
                : line.substring(head, end))
            + (tail > 2 * AROUND
                ? line.substring(end, end + AROUND) + "..."
                : line.substring(end)));
  }
}
