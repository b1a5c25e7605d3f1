package dev.pyrotest.lcov;

import dev.pyrotest.lcov.tools.EntryList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The counts of one source file, from {@link Coverage#file}. Lines are numbered from 1. Counts are
 * never negative, and a sum too large for a {@code long} stays at {@link Long#MAX_VALUE}. A value
 * outside these ranges is an {@link IllegalArgumentException}.
 */
public final class FileCoverage {
  /**
   * A line that can run.
   *
   * @param number its place in the file
   * @param count how often it ran
   */
  public record Line(long number, long count) {}

  /**
   * A function, known by its name.
   *
   * @param name unique in the file
   * @param startLine where it starts, or 0 if that is not known
   * @param endLine where it ends, or 0 if that is not known
   * @param count how often it was called
   */
  public record Function(String name, long startLine, long endLine, long count) {}

  /**
   * One arm of a condition, known by its line, block and arm.
   *
   * @param line the line that it is recorded on
   * @param block which condition of that line; usually a number from 0
   * @param arm which way the condition went; a number from 0, or words such as {@code jump to line
   *     4}
   * @param count how often it was taken, or {@link #NOT_EVALUATED}
   */
  public record Branch(long line, String block, String arm, long count) {
    /** The count of an arm whose condition never ran, which LCOV writes as {@code -}. */
    public static final long NOT_EVALUATED = -1;
  }

  private final String path;
  private final CountTable lines = new CountTable();
  private final ArmWords words;

  // Made on first use: empty tables would double the size of a small file's coverage.
  private @Nullable FunctionTable functions;
  private @Nullable BranchTable branches;

  FileCoverage(String path, ArmWords words) {
    if (path.isBlank()) {
      throw new IllegalArgumentException("the path is empty");
    }
    this.path = path;
    this.words = words;
  }

  /** Returns the path as it was given. */
  public String path() {
    return path;
  }

  /** Adds to a line's count. A count of 0 records that the line could have run. */
  public void addLine(long line, long count) {
    if (line < 1 || count < 0) {
      atLeast(1, line, "line");
      atLeast(0, count, "count");
    }
    lines.add(line, count);
  }

  /**
   * Adds to a function's count. Either line may be 0, for not known. Where calls disagree about a
   * function's lines, the earliest start and the latest end are kept.
   */
  public void addFunction(String name, long startLine, long endLine, long count) {
    if (name.isBlank()) {
      throw new IllegalArgumentException("the function's name is empty");
    }
    atLeast(0, startLine, "start line");
    atLeast(0, endLine, "end line");
    atLeast(0, count, "count");
    if (functions == null) {
      functions = new FunctionTable();
    }
    functions.add(name, startLine, endLine, count);
  }

  /** Adds to the count of a numbered arm. The count may be {@link Branch#NOT_EVALUATED}. */
  public void addBranch(long line, int block, int arm, long count) {
    if (line < 1 || block < 0 || arm < 0 || count < Branch.NOT_EVALUATED) {
      atLeast(1, line, "line");
      atLeast(0, block, "block");
      atLeast(0, arm, "arm");
      atLeast(Branch.NOT_EVALUATED, count, "count");
    }
    branchTable().add(line, block, arm, count);
  }

  /** Adds to the count of a named arm. A name that is a number means that number. */
  public void addBranch(long line, String block, String arm, long count) {
    atLeast(1, line, "line");
    atLeast(Branch.NOT_EVALUATED, count, "count");
    branchTable().add(line, block, arm, count);
  }

  /** Adds all of {@code other}'s counts to these, whatever its path. */
  public void merge(FileCoverage other) {
    lines.addAll(other.lines);
    if (functions == null && other.functions != null) {
      functions = new FunctionTable(other.functions);
    } else {
      for (Function function : other.functions()) {
        addFunction(function.name, function.startLine, function.endLine, function.count);
      }
    }
    if (other.branches != null) {
      branchTable().addAll(other.branches);
    }
  }

  /** Returns a snapshot of the lines, in order. */
  public List<Line> lines() {
    CountTable.Entries entries = lines.entries();
    return new EntryList<>(entries.keys, entries.counts) {
      @Override
      public Line get(int index) {
        return new Line(entries.keys[index], entries.counts[index]);
      }
    };
  }

  /** Returns a snapshot of the functions, in order of start line and then name. */
  public List<Function> functions() {
    return functions == null ? List.of() : Collections.unmodifiableList(functions.toList());
  }

  /** Returns a snapshot of the branches, in order of line, block and arm. */
  public List<Branch> branches() {
    return branches == null ? List.of() : branches.toList();
  }

  /** Returns how many lines there are, and how many ran. */
  public Tally lineTally() {
    return lines.tally();
  }

  /** Returns how many functions there are, and how many were called. */
  public Tally functionTally() {
    return functions == null ? Tally.NONE : functions.tally();
  }

  /** Returns how many arms there are, and how many were taken. */
  public Tally branchTally() {
    return branches == null ? Tally.NONE : branches.tally();
  }

  boolean hasLines() {
    return !lines.isEmpty();
  }

  private BranchTable branchTable() {
    if (branches == null) {
      branches = new BranchTable(words);
    }
    return branches;
  }

  private static void atLeast(long least, long value, String what) {
    if (value < least) {
      throw new IllegalArgumentException("the " + what + " is " + value + ", below " + least);
    }
  }
}
