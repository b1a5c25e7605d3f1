package dev.pyrotest.lcov;

import dev.pyrotest.lcov.FileCoverage.Function;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The functions of one file, by name, in a few arrays. A map would make four objects for each, and
 * copying those was most of the garbage collector's work on a 50 MB tracefile.
 */
final class FunctionTable {
  // A function is a row of this many longs.
  private static final int START = 0;
  private static final int END = 1;
  private static final int COUNT = 2;
  private static final int HASH = 3;
  private static final int NAME_END = 4;
  private static final int ROW = 5;

  private final StringBuilder names;
  private long[] rows = new long[ROW];

  /** An open-addressed hash table of row numbers from 1, at most half full. */
  private int[] slots = new int[2];

  private int size;

  FunctionTable() {
    names = new StringBuilder();
  }

  /** Makes a copy with no room to spare. */
  FunctionTable(FunctionTable other) {
    names = new StringBuilder(other.names.length()).append(other.names);
    rows = Arrays.copyOf(other.rows, other.size * ROW);
    slots = other.slots.clone();
    size = other.size;
  }

  /** Adds to a function's count, keeping its earliest known start and its latest end. */
  void add(String name, long start, long end, long count) {
    int row = rowOf(name);
    long oldStart = rows[row + START];
    rows[row + START] = oldStart == 0 || start == 0 ? oldStart + start : Math.min(oldStart, start);
    rows[row + END] = Math.max(rows[row + END], end);
    rows[row + COUNT] = CountTable.sum(rows[row + COUNT], count);
  }

  /** Returns how many functions there are, and how many were called. */
  Tally tally() {
    int hit = 0;
    for (int row = 0; row < size * ROW; row += ROW) {
      hit += rows[row + COUNT] > 0 ? 1 : 0;
    }
    return new Tally(hit, size);
  }

  /** Returns the functions in order of start line and then name. */
  List<Function> toList() {
    List<Function> list = new ArrayList<>(size);
    for (int row = 0; row < size * ROW; row += ROW) {
      list.add(new Function(name(row), rows[row + START], rows[row + END], rows[row + COUNT]));
    }
    list.sort(new ByPlace());
    return list;
  }

  private String name(int row) {
    return names.substring(
        row == 0 ? 0 : (int) rows[row - ROW + NAME_END], (int) rows[row + NAME_END]);
  }

  /** Returns where a function's row starts, adding an empty one if the name is new. */
  private int rowOf(String name) {
    if (2 * size == slots.length) {
      rehash();
    }
    int hash = name.hashCode();
    int slot = firstSlot(hash);
    for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      int row = (slots[slot] - 1) * ROW;
      if (rows[row + HASH] == hash && name(row).equals(name)) {
        return row;
      }
    }
    int row = size * ROW;
    if (row == rows.length) {
      rows = Arrays.copyOf(rows, (2 * size + 6) * ROW);
    }
    rows[row + HASH] = hash;
    rows[row + NAME_END] = names.append(name).length();
    slots[slot] = ++size;
    return row;
  }

  private void rehash() {
    slots = new int[4 * slots.length];
    for (int i = 0; i < size; i++) {
      int slot = firstSlot((int) rows[i * ROW + HASH]);
      while (slots[slot] != 0) {
        slot = (slot + 1) & (slots.length - 1);
      }
      slots[slot] = i + 1;
    }
  }

  /** Fibonacci hashing, since names such as f1, f2 and f3 have neighbouring hash codes. */
  private int firstSlot(int hash) {
    return (hash * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(slots.length - 1);
  }

  private static final class ByPlace implements Comparator<Function> {
    @Override
    public int compare(Function a, Function b) {
      int byLine = Long.compare(a.startLine(), b.startLine());
      return byLine != 0 ? byLine : a.name().compareTo(b.name());
    }
  }
}
