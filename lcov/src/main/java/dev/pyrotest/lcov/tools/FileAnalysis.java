package dev.pyrotest.lcov.tools;

import dev.pyrotest.lcov.FileCoverage;
import dev.pyrotest.lcov.FileCoverage.Branch;
import dev.pyrotest.lcov.FileCoverage.Function;
import dev.pyrotest.lcov.FileCoverage.Line;
import dev.pyrotest.lcov.Tally;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;

/** What every report says about one file beyond its raw counts, worked out in one place. */
public final class FileAnalysis {
  /** A function, with the lines and branches that lie between its start and {@code lastLine}. */
  public record FunctionTally(Function function, long lastLine, Tally lines, Tally branches) {
    /** Returns the share of its lines that ran. A function without lines goes by its calls. */
    public int percent() {
      return lines.found() == 0 && function.count() > 0 ? 100 : lines.percent();
    }
  }

  /** Missed lines with no hit line between them. */
  public record Range(long first, long last) {
    @Override
    public String toString() {
      return first == last ? Long.toString(first) : first + "-" + last;
    }
  }

  private FileAnalysis() {}

  /**
   * Returns the file's functions in order. One whose end is not known runs up to the next function.
   * One that was never called has no hits: a hit line in its range belongs to the code around it.
   */
  public static List<FunctionTally> functions(FileCoverage file) {
    List<Function> functions = file.functions();
    List<FunctionTally> tallies = new ArrayList<>(functions.size());
    if (functions.isEmpty()) {
      return tallies;
    }
    Index lines = Index.of(file.lines(), Line::number, Line::count);
    Index branches = Index.of(file.branches(), Branch::line, Branch::count);
    int next = 0;
    for (Function function : functions) {
      long start = function.startLine();
      while (next < functions.size() && functions.get(next).startLine() <= start) {
        next++;
      }
      long end = function.endLine();
      if (start == 0) {
        end = 0;
      } else if (end < start) {
        end = next < functions.size() ? functions.get(next).startLine() - 1 : Long.MAX_VALUE;
        if (function.count() == 0) {
          end = lines.endOfMisses(start, end);
        }
      }
      Tally lineTally = lines.tally(start, end);
      Tally branchTally = branches.tally(start, end);
      if (function.count() == 0) {
        lineTally = new Tally(0, lineTally.missed());
        branchTally = new Tally(0, branchTally.missed());
      }
      tallies.add(new FunctionTally(function, end, lineTally, branchTally));
    }
    return tallies;
  }

  /** Returns the missed lines as ranges. Blank lines and comments do not split a range. */
  public static List<Range> missing(FileCoverage file) {
    List<Range> ranges = new ArrayList<>();
    long first = 0;
    long last = 0;
    for (Line line : file.lines()) {
      if (line.count() == 0) {
        first = first == 0 ? line.number() : first;
        last = line.number();
      } else if (first != 0) {
        ranges.add(new Range(first, last));
        first = 0;
      }
    }
    if (first != 0) {
      ranges.add(new Range(first, last));
    }
    return ranges;
  }

  /** Returns the branches of each line that has any, in order. */
  public static Map<Long, List<Branch>> branchesByLine(FileCoverage file) {
    Map<Long, List<Branch>> byLine = new LinkedHashMap<>();
    for (Branch branch : file.branches()) {
      byLine.computeIfAbsent(branch.line(), line -> new ArrayList<>()).add(branch);
    }
    return byLine;
  }

  /** Returns how many of some arms were taken. */
  public static Tally tally(List<Branch> arms) {
    return new Tally(arms.stream().filter(arm -> arm.count() > 0).count(), arms.size());
  }

  /**
   * Returns the lines that have an arm which was never taken, in order. A line that never ran is
   * left out, since it is among the missed lines.
   */
  public static List<Long> missedBranchLines(FileCoverage file) {
    List<Long> numbers = new ArrayList<>();
    Index lines = Index.of(file.lines(), Line::number, Line::count);
    long last = 0;
    for (Branch branch : file.branches()) {
      if (branch.count() <= 0 && branch.line() != last) {
        last = branch.line();
        if (lines.tally(last, last).missed() == 0) {
          numbers.add(last);
        }
      }
    }
    return numbers;
  }

  /** Returns what was missed as text, such as {@code 4, 9-12} or {@code 4, 9-12; branches 3, 7}. */
  public static String missingText(FileCoverage file, boolean withBranches) {
    StringBuilder text = new StringBuilder();
    for (Range range : missing(file)) {
      text.append(text.length() == 0 ? "" : ", ").append(range);
    }
    if (withBranches) {
      String before = text.length() == 0 ? "branches " : "; branches ";
      for (long line : missedBranchLines(file)) {
        text.append(before).append(line);
        before = ", ";
      }
    }
    return text.toString();
  }

  /** Running totals over items sorted by line, which tally any range of lines. */
  private static final class Index {
    private static final int NEAR = 48;

    private final long[] lines;
    private final int[] hitsBefore;
    private int lastAnswer;

    private Index(long[] lines, long[] counts) {
      this.lines = lines;
      int[] sums = new int[counts.length + 1];
      int hits = 0;
      for (int i = 0; i < counts.length; i++) {
        hits += (int) (-counts[i] >>> 63); // One if the count is above zero.
        sums[i + 1] = hits;
      }
      hitsBefore = sums;
    }

    static <T> Index of(List<T> items, ToLongFunction<T> line, ToLongFunction<T> count) {
      if (items instanceof EntryList<T> entries) {
        return new Index(entries.lines, entries.counts);
      }
      return new Index(
          items.stream().mapToLong(line).toArray(), items.stream().mapToLong(count).toArray());
    }

    Tally tally(long first, long last) {
      int from = firstAfter(first - 1);
      int to = firstAfter(last);
      return new Tally(hitsBefore[to] - hitsBefore[from], to - from);
    }

    /** Returns the line before the first hit after {@code first}, or else {@code last}. */
    long endOfMisses(long first, long last) {
      for (int i = firstAfter(first); i < lines.length && lines[i] <= last; i++) {
        if (hitsBefore[i + 1] > hitsBefore[i]) {
          return lines[i] - 1;
        }
      }
      return last;
    }

    /** Functions ask in order, so the answer is usually a little after the last one. */
    private int firstAfter(long line) {
      int near = lastAnswer;
      if (near == 0 || lines[near - 1] <= line) {
        for (int end = Math.min(lines.length, near + NEAR); near < end; near++) {
          if (lines[near] > line) {
            lastAnswer = near;
            return near;
          }
        }
      }
      int low = 0;
      int high = lines.length;
      while (low < high) {
        int middle = (low + high) >>> 1;
        if (lines[middle] <= line) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      lastAnswer = low;
      return low;
    }
  }

  /**
   * Returns the number that a branch's block or arm spells, or -1 if it is not digits that fit an
   * {@code int}.
   */
  public static int idNumber(String id) {
    long value = 0;
    for (int i = 0; i < id.length(); i++) {
      int digit = id.charAt(i) - '0';
      value = value * 10 + digit;
      if (digit < 0 || digit > 9 || value > Integer.MAX_VALUE) {
        return -1;
      }
    }
    return id.isEmpty() ? -1 : (int) value;
  }
}
