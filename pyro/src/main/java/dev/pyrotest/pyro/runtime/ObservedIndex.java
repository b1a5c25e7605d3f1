package dev.pyrotest.pyro.runtime;

/**
 * The index of a {@link Table} that has met a key whose hash the program computes or can change. A
 * program can see, and coverage counts, each call of {@code $hash} and of {@code ==}. So this makes
 * the calls that the reference makes: it keeps no hashes, probes linearly, and doubles when half
 * full.
 */
final class ObservedIndex {
  private static final int FREE = 0;
  private static final int REMOVED = -1;

  private final Table table;

  /** A slot holds a position in the table plus one. */
  private int[] slots = new int[8];

  private int slotsUsed;

  private ObservedIndex(Table table) {
    this.table = table;
  }

  /** Lays out the keys that a table has so far, which are all different and call no program. */
  static ObservedIndex of(Vm vm, Table table) {
    ObservedIndex index = new ObservedIndex(table);
    int[] slots =
        new int[Str.checkedLength(Math.max(8, Long.highestOneBit(4L * table.size() - 1)))];
    for (int position = 0; position < table.end(); position++) {
      vm.poll();
      Object key = table.keyAt(position);
      if (key != null) {
        int slot = (int) Hashes.of(vm, key) & (slots.length - 1);
        while (slots[slot] != FREE) {
          slot = (slot + 1) & (slots.length - 1);
        }
        slots[slot] = position + 1;
      }
    }
    index.slots = slots;
    index.slotsUsed = table.size();
    return index;
  }

  ObservedIndex copyFor(Table other) {
    ObservedIndex copy = new ObservedIndex(other);
    copy.slots = slots.clone();
    copy.slotsUsed = slotsUsed;
    return copy;
  }

  /** The key's position, or -1. */
  int positionOf(Vm vm, Object key) {
    return Math.max(slots[probe(vm, slots, key)], FREE) - 1;
  }

  /** The key's position, which is a new one at the table's end if it had none. */
  int claim(Vm vm, Object key) {
    int slot = probe(vm, slots, key);
    if (slots[slot] == FREE) {
      if (slotsUsed == slots.length / 2) {
        grow(vm);
        slot = probe(vm, slots, key);
      }
      slotsUsed++;
    }
    if (slots[slot] <= FREE) {
      slots[slot] = table.append() + 1;
    }
    return slots[slot] - 1;
  }

  /** Forgets the key, and returns the position that it had, or -1. */
  int release(Vm vm, Object key) {
    int slot = probe(vm, slots, key);
    int position = Math.max(slots[slot], FREE) - 1;
    if (position >= 0) {
      slots[slot] = REMOVED;
    }
    return position;
  }

  /** The slot that holds the key, or else the first that could. */
  private int probe(Vm vm, int[] probed, Object key) {
    int before = table.version;
    int mask = probed.length - 1;
    int slot = (int) Hashes.of(vm, key) & mask;
    table.requireVersion(before);
    int vacant = -1;
    for (; probed[slot] != FREE; slot = (slot + 1) & mask) {
      if (probed[slot] == REMOVED) {
        vacant = vacant < 0 ? slot : vacant;
      } else if (table.matches(vm, key, probed[slot] - 1)) {
        return slot;
      }
    }
    return vacant < 0 ? slot : vacant;
  }

  /** Changes nothing until every key has been hashed, since that may panic. */
  private void grow(Vm vm) {
    int[] grown = new int[Str.checkedLength(2L * slots.length)];
    for (int position = 0; position < table.end(); position++) {
      Object key = table.keyAt(position);
      if (key != null) {
        grown[probe(vm, grown, key)] = position + 1;
      }
    }
    slots = grown;
    slotsUsed = table.size();
  }

  /** Follows a table that has dropped its removed positions. */
  void renumber(int[] newPositions) {
    for (int slot = 0; slot < slots.length; slot++) {
      if (slots[slot] > FREE) {
        slots[slot] = newPositions[slots[slot] - 1] + 1;
      }
    }
  }
}
