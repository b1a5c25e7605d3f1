package dev.pyrotest.lcov;

import dev.pyrotest.lcov.FileCoverage.Branch;
import dev.pyrotest.lcov.tools.EntryList;
import dev.pyrotest.lcov.tools.FileAnalysis;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The branches of one file. The usual branch, with a small block number and an arm that is a small
 * number or a known word, is packed into one key of a {@link CountTable}; any other is kept as an
 * object.
 */
final class BranchTable {
  private static final int ID_BITS = 16;
  private static final int MAX_ID = (1 << ID_BITS) - 1;

  /** In a key, an arm from this up stands for a word. */
  private static final int FIRST_WORD = MAX_ID + 1 - ArmWords.CAPACITY;

  private final CountTable packed = new CountTable();
  private final ArmWords words;
  private boolean hasWords;

  /** Keys are compared by place alone; the value holds the count. */
  private Map<Branch, Branch> others = Map.of();

  /** Creates an empty table that may share {@code words} with others. */
  BranchTable(ArmWords words) {
    this.words = words;
  }

  /** Adds to the count of a numbered arm. */
  void add(long line, int block, int arm, long count) {
    if (fits(line, block) && arm < FIRST_WORD) {
      packed.add(key(line, block, arm), count);
    } else {
      addOther(new Branch(line, Integer.toString(block), Integer.toString(arm), count));
    }
  }

  /** Adds to the count of an arm whose ids may be numbers or words. */
  void add(long line, String block, String arm, long count) {
    int blockNumber = FileAnalysis.idNumber(block);
    int armNumber = FileAnalysis.idNumber(arm);
    if (blockNumber >= 0 && armNumber >= 0) {
      add(line, blockNumber, armNumber, count);
      return;
    }
    int word = blockNumber >= 0 && fits(line, blockNumber) ? words.numberOf(arm) : -1;
    if (word >= 0) {
      hasWords = true;
      packed.add(key(line, blockNumber, FIRST_WORD + word), count);
    } else {
      addOther(
          new Branch(line, blockNumber < 0 ? block : Integer.toString(blockNumber), arm, count));
    }
  }

  /** Adds every branch of another table. */
  void addAll(BranchTable other) {
    if (other.hasWords) {
      CountTable.Entries entries = other.packed.entries();
      for (int i = 0; i < entries.keys.length; i++) {
        long key = entries.keys[i];
        int arm = (int) key & MAX_ID;
        int word = arm < FIRST_WORD ? -1 : words.numberOf(other.armId(arm));
        if (word >= 0) {
          hasWords = true;
          packed.add(key - arm + FIRST_WORD + word, entries.counts[i]);
        } else {
          add(key >>> (2 * ID_BITS), id(key >>> ID_BITS), other.armId(arm), entries.counts[i]);
        }
      }
    } else {
      packed.addAll(other.packed);
    }
    for (Branch branch : other.others.values()) {
      add(branch.line(), branch.block(), branch.arm(), branch.count());
    }
  }

  /** Returns how many arms there are, and how many were taken. */
  Tally tally() {
    if (others.isEmpty()) {
      return packed.tally();
    }
    int hit = 0;
    for (Branch branch : others.values()) {
      if (branch.count() > 0) {
        hit++;
      }
    }
    return packed.tally().plus(new Tally(hit, others.size()));
  }

  /** Returns the branches in order of line, block and arm, with numbers before words. */
  List<Branch> toList() {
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
            return new Branch(
                lines[index],
                id(key >>> ID_BITS),
                armId((int) key & MAX_ID),
                entries.counts[index]);
          }
        };
    if (others.isEmpty() && !hasWords) {
      return numbered;
    }
    if (!others.isEmpty()) {
      return sorted(numbered, others.values());
    }
    // Words are packed in order of arrival. A summary goes by lines alone, and never sorts them.
    return new EntryList<>(lines, entries.counts) {
      private @Nullable List<Branch> inOrder;

      @Override
      public Branch get(int index) {
        inOrder = inOrder == null ? sorted(numbered, List.of()) : inOrder;
        return inOrder.get(index);
      }
    };
  }

  private static List<Branch> sorted(List<Branch> some, Collection<Branch> more) {
    List<Branch> all = new ArrayList<>(some);
    all.addAll(more);
    all.sort(new ByPlace());
    return Collections.unmodifiableList(all);
  }

  private static boolean fits(long line, int block) {
    return line <= Integer.MAX_VALUE && block <= MAX_ID;
  }

  private static long key(long line, int block, int arm) {
    return (line << (2 * ID_BITS)) | ((long) block << ID_BITS) | arm;
  }

  private String armId(int arm) {
    return arm < FIRST_WORD ? id(arm) : words.get(arm - FIRST_WORD);
  }

  private static String id(long bits) {
    return switch ((int) bits & MAX_ID) {
      case 0 -> "0";
      case 1 -> "1";
      default -> Long.toString(bits & MAX_ID);
    };
  }

  private void addOther(Branch branch) {
    if (others.isEmpty()) {
      others = new TreeMap<>(new ByPlace());
    }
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
      int order = Integer.compareUnsigned(FileAnalysis.idNumber(a), FileAnalysis.idNumber(b));
      return order != 0 ? order : a.compareTo(b);
    }
  }
}
