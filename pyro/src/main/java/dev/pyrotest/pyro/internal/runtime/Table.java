package dev.pyrotest.pyro.internal.runtime;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The hash table behind maps and sets, which keeps insertion order. Hashing and comparing keys may
 * call Pyro code. To walk it, visit the positions below {@link #end} whose key is not null.
 */
public abstract class Table extends Obj {
  private static final int FREE = 0;
  private static final int REMOVED = -1;
  private static final int[] NO_SLOTS = {FREE};
  private static final int[] NO_HASHES = {};
  private static final Object[] NO_ENTRIES = {};

  /** Open addressing; a slot holds a position plus one. At most half of the slots are used. */
  private int[] slots = NO_SLOTS;

  private int[] hashes = NO_HASHES;

  /** The key and the value of each position, side by side. */
  private @Nullable Object[] entries = NO_ENTRIES;

  private int end;
  private int size;

  /** Moves with every change, by which an iterator notices it. */
  public int version;

  Table() {}

  public final int size() {
    return size;
  }

  public final int end() {
    return end;
  }

  /** The key at a position, or null if it has been removed. */
  public final @Nullable Object keyAt(int position) {
    return entries[2 * position];
  }

  /** The value at a position whose key is not null. */
  public final Object valueAt(int position) {
    return Objects.requireNonNull(entries[2 * position + 1]);
  }

  public final @Nullable Object get(Vm vm, Object key) {
    int slot = size == 0 ? -1 : find(vm, key, Hashes.forTable(vm, key));
    return slot < 0 ? null : entries[2 * slots[slot] - 1];
  }

  public final boolean contains(Vm vm, Object key) {
    return size != 0 && find(vm, key, Hashes.forTable(vm, key)) >= 0;
  }

  /** Stores an entry. One with an equal key keeps its position, but takes the new key too. */
  public final void put(Vm vm, Object key, Object value) {
    int hash = Hashes.forTable(vm, key);
    int slot = find(vm, key, hash);
    int position;
    if (slot >= 0) {
      position = slots[slot] - 1;
    } else {
      if (end == hashes.length) {
        rebuild();
        slot = ~freeSlot(hash);
      }
      position = end++;
      slots[~slot] = end;
      hashes[position] = hash;
      size++;
    }
    entries[2 * position] = key;
    entries[2 * position + 1] = value;
    version++;
  }

  /** Removes an entry, and says whether there was one. */
  public final boolean remove(Vm vm, Object key) {
    int slot = size == 0 ? -1 : find(vm, key, Hashes.forTable(vm, key));
    version++;
    if (slot < 0) {
      return false;
    }
    int position = slots[slot] - 1;
    slots[slot] = REMOVED;
    entries[2 * position] = null;
    entries[2 * position + 1] = null;
    size--;
    return true;
  }

  public final void clear() {
    slots = NO_SLOTS;
    hashes = NO_HASHES;
    entries = NO_ENTRIES;
    end = 0;
    size = 0;
    version++;
  }

  /** Replaces the content with that of {@code other}, without calling Pyro code. */
  public final void copyFrom(Table other) {
    slots = other.slots.clone();
    hashes = other.hashes.clone();
    entries = other.entries.clone();
    end = other.end;
    size = other.size;
    version++;
  }

  /** The slot that holds {@code key}, or the complement of the free slot where it belongs. */
  private int find(Vm vm, Object key, int hash) {
    int[] probed = slots;
    int mask = probed.length - 1;
    int slot = hash & mask;
    for (int spread = hash; probed[slot] != FREE; slot = (5 * slot + 1 + spread) & mask) {
      int position = probed[slot] - 1;
      if (position >= 0 && hashes[position] == hash && matches(vm, key, position)) {
        return slot;
      }
      spread >>>= 5;
    }
    return ~slot;
  }

  private boolean matches(Vm vm, Object key, int position) {
    Object stored = Objects.requireNonNull(entries[2 * position]);
    if (key instanceof Long a && stored instanceof Long b) {
      return a.longValue() == b.longValue();
    }
    return (key instanceof Str a && stored instanceof Str b)
        ? a.equals(b)
        : matchesOther(vm, key, stored);
  }

  private boolean matchesOther(Vm vm, Object key, Object stored) {
    int before = version;
    boolean same = Comparisons.equal(vm, key, stored);
    if (version != before) {
      throw new Panic("map or set was modified while comparing its keys");
    }
    return same;
  }

  private int freeSlot(int hash) {
    int mask = slots.length - 1;
    int slot = hash & mask;
    for (int spread = hash; slots[slot] != FREE; slot = (5 * slot + 1 + spread) & mask) {
      spread >>>= 5;
    }
    return slot;
  }

  /** Drops the removed positions, and leaves room for at least half as many entries again. */
  private void rebuild() {
    long capacity = Math.max(4, Long.highestOneBit(size + size / 2L) * 2);
    int[] oldHashes = hashes;
    @Nullable Object[] oldEntries = entries;
    int[] newSlots = new int[Str.checkedLength(2 * capacity)];
    int[] newHashes = new int[(int) capacity];
    entries = new Object[newSlots.length];
    slots = newSlots;
    hashes = newHashes;
    int kept = 0;
    for (int position = 0; position < end; position++) {
      if (oldEntries[2 * position] != null) {
        entries[2 * kept] = oldEntries[2 * position];
        entries[2 * kept + 1] = oldEntries[2 * position + 1];
        hashes[kept++] = oldHashes[position];
        slots[freeSlot(oldHashes[position])] = kept;
      }
    }
    end = kept;
  }
}
