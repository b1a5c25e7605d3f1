package dev.pyrotest.coverage.internal.git;

import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** The changes to one file, by the lines that it has now. */
public final class FileChanges {
  /** The first and last line of each run of added or changed lines. */
  final NavigableMap<Long, Long> runs = new TreeMap<>();

  /** The lines before which something was removed. */
  final NavigableSet<Long> gaps = new TreeSet<>();

  static FileChanges everyLine() {
    FileChanges all = new FileChanges();
    all.runs.put(1L, Long.MAX_VALUE);
    return all;
  }

  void add(long line) {
    Map.Entry<Long, Long> last = runs.lastEntry();
    runs.put(last != null && last.getValue() == line - 1 ? last.getKey() : line, line);
  }

  /** Returns whether one of these lines changed, or something between two of them was removed. */
  public boolean touches(long first, long last) {
    Map.Entry<Long, Long> run = runs.floorEntry(last);
    Long gap = gaps.higher(first);
    return (run != null && run.getValue() >= first) || (gap != null && gap <= last);
  }
}
