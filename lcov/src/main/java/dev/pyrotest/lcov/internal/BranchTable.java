package dev.pyrotest.lcov.internal;

import dev.pyrotest.lcov.FileCoverage.Branch;
import dev.pyrotest.lcov.Tally;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The branches of one file. The usual branch, with small numbers for its ids, is packed into one
 * key of a {@link CountTable}; any other is kept as an object.
 */
public final class BranchTable {
  private static final int ID_BITS = 16;
  private static final int MAX_ID = (1 << ID_BITS) - 1;

  private final CountTable packed = new CountTable();

  /** Keys are compared by place alone; the value holds the count. */
  private final Map<Branch, Branch> others = new TreeMap<>(new ByPlace());

  /** Returns the number that an id spells, or -1 if it is not digits that fit an {@code int}. */
  public static int number(String id) {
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

  /** Adds to the count of a numbered arm. */
  public void add(long line, int block, int arm, long count) {
    if (line <= Integer.MAX_VALUE && block <= MAX_ID && arm <= MAX_ID) {
      packed.add((line << (2 * ID_BITS)) | ((long) block << ID_BITS) | arm, count);
    } else {
      addOther(new Branch(line, Integer.toString(block), Integer.toString(arm), count));
    }
  }

  /** Adds to the count of an arm whose ids may be numbers or words. */
  public void add(long line, String block, String arm, long count) {
    int blockNumber = number(block);
    int armNumber = number(arm);
    if (blockNumber >= 0 && armNumber >= 0) {
      add(line, blockNumber, armNumber, count);
    } else {
      addOther(new Branch(line, block, arm, count));
    }
  }

  /** Adds every branch of another table. */
  public void addAll(BranchTable other) {
    packed.addAll(other.packed);
    for (Branch branch : other.others.values()) {
      addOther(branch);
    }
  }

  /** Returns how many arms there are, and how many were taken. */
  public Tally tally() {
    int hit = 0;
    for (Branch branch : others.values()) {
      if (branch.count() > 0) {
        hit++;
      }
    }
    return packed.tally().plus(new Tally(hit, others.size()));
  }

  /** Returns the branches in order of line, block and arm, with numbers before words. */
  public List<Branch> toList() {
    CountTable.Entries entries = packed.entries();
    long[] lines = new long[entries.keys.length];
    for (int i = 0; i < lines.length; i++) {
      lines[i] = entries.keys[i] >>> (2 * ID_BITS);
    }
    List<Branch> numbered =
        new EntryList<>(lines, entries.counts) {
          @Override
          public Branch get(int index) {
            long key = entries.keys[index];
            return new Branch(lines[index], id(key >>> ID_BITS), id(key), entries.counts[index]);
          }
        };
    if (others.isEmpty()) {
      return numbered;
    }
    List<Branch> all = new ArrayList<>(numbered);
    all.addAll(others.values());
    all.sort(new ByPlace());
    return Collections.unmodifiableList(all);
  }

  private static String id(long bits) {
    return switch ((int) bits & MAX_ID) {
      case 0 -> "0";
      case 1 -> "1";
      default -> Long.toString(bits & MAX_ID);
    };
  }

  private void addOther(Branch branch) {
    Branch old = others.putIfAbsent(branch, branch);
    if (old != null) {
      long count = CountTable.sum(old.count(), branch.count());
      others.put(old, new Branch(old.line(), old.block(), old.arm(), count));
    }
  }

  private static final class ByPlace implements Comparator<Branch> {
    @Override
    public int compare(Branch a, Branch b) {
      int order = Long.compare(a.line(), b.line());
      if (order == 0) {
        order = compareIds(a.block(), b.block());
      }
      return order != 0 ? order : compareIds(a.arm(), b.arm());
    }

    private static int compareIds(String a, String b) {
      int order = Integer.compareUnsigned(number(a), number(b));
      return order != 0 ? order : a.compareTo(b);
    }
  }
}
