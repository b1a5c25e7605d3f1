package dev.pyrotest.lcov;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * The coverage of a set of source files. Counts only ever add up, so the order in which they are
 * added or merged makes no difference.
 *
 * <p>Not safe for use by several threads at once, even to read: give each thread its own, and merge
 * them under a lock.
 */
public final class Coverage {
  private final Map<String, FileCoverage> files = new HashMap<>();

  /** The same files. Sorting them when asked is far cheaper than keeping a tree. */
  private final List<FileCoverage> inOrder = new ArrayList<>();

  private boolean sorted = true;
  private final ArmWords words = new ArmWords();

  /** Creates coverage of no files. */
  public Coverage() {}

  /**
   * Returns the counts of a source file, to read or add to. They start empty. Paths are compared as
   * text, so two spellings are two files.
   */
  public FileCoverage file(String path) {
    FileCoverage file = files.get(path);
    if (file == null) {
      file = new FileCoverage(path, words);
      files.put(path, file);
      inOrder.add(file);
      sorted = false;
    }
    return file;
  }

  /** Returns the files in order of path. As in lcov, a file with no lines is left out. */
  public List<FileCoverage> files() {
    if (!sorted) {
      inOrder.sort((a, b) -> a.path().compareTo(b.path()));
      sorted = true;
    }
    List<FileCoverage> withLines = new ArrayList<>(inOrder.size());
    for (FileCoverage file : inOrder) {
      if (file.hasLines()) {
        withLines.add(file);
      }
    }
    return Collections.unmodifiableList(withLines);
  }

  /** Adds all of {@code other}'s counts to these. The two share nothing afterwards. */
  public void merge(Coverage other) {
    for (FileCoverage file : other.inOrder) {
      file(file.path()).merge(file);
    }
  }

  /**
   * Drops every file whose path {@code keep} rejects.
   *
   * @see PathFilter
   */
  public void retain(Predicate<String> keep) {
    files.keySet().removeIf(keep.negate());
    inOrder.removeIf(file -> !files.containsKey(file.path()));
  }

  /** Returns the lines of all {@link #files()}. */
  public Tally lineTally() {
    Tally sum = Tally.NONE;
    for (FileCoverage file : files()) {
      sum = sum.plus(file.lineTally());
    }
    return sum;
  }

  /** Returns the functions of all {@link #files()}. */
  public Tally functionTally() {
    Tally sum = Tally.NONE;
    for (FileCoverage file : files()) {
      sum = sum.plus(file.functionTally());
    }
    return sum;
  }

  /** Returns the branches of all {@link #files()}. */
  public Tally branchTally() {
    Tally sum = Tally.NONE;
    for (FileCoverage file : files()) {
      sum = sum.plus(file.branchTally());
    }
    return sum;
  }
}
