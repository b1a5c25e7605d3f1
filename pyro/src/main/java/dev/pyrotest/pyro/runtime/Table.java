package dev.pyrotest.pyro.runtime;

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

  /** Takes the place of the slots and hashes, from the first key that needs it. */
  private @Nullable ObservedIndex observed;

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
    int position = positionOf(vm, key);
    return position < 0 ? null : entries[2 * position + 1];
  }

  public final boolean contains(Vm vm, Object key) {
    return positionOf(vm, key) >= 0;
  }

  private int positionOf(Vm vm, Object key) {
    if (size == 0) {
      return -1;
    }
    int hash = hashOrObserve(vm, key);
    if (observed != null) {
      return observed.positionOf(vm, key);
    }
    int slot = find(vm, key, hash);
    return slot < 0 ? -1 : slots[slot] - 1;
  }

  /** The key's hash, which means nothing if the table has an {@link #observed} index afterwards. */
  private int hashOrObserve(Vm vm, Object key) {
    long hash = observed == null ? Hashes.forTable(vm, key) : 0;
    if (hash == Hashes.OBSERVABLE) {
      observed = ObservedIndex.of(vm, this);
    }
    return (int) hash;
  }

  /** Stores an entry. One with an equal key keeps its position, but takes the new key too. */
  public final void put(Vm vm, Object key, Object value) {
    int hash = hashOrObserve(vm, key);
    store(observed == null ? claim(vm, key, hash) : observed.claim(vm, key), key, value);
  }

  private int claim(Vm vm, Object key, int hash) {
    int slot = find(vm, key, hash);
    if (slot >= 0) {
      return slots[slot] - 1;
    }
    boolean full = end == hashes.length;
    int position = append();
    hashes[position] = hash;
    slots[full ? freeSlot(hash) : ~slot] = position + 1;
    return position;
  }

  /** Adds a position for the caller to fill. This may renumber the others. */
  final int append() {
    if (end == hashes.length) {
      rebuild(size + size / 2L);
    }
    size++;
    return end++;
  }

  private void store(int position, @Nullable Object key, @Nullable Object value) {
    entries[2 * position] = key;
    entries[2 * position + 1] = value;
    version++;
  }

  /** Removes an entry, and says whether there was one. */
  public final boolean remove(Vm vm, Object key) {
    int position = size == 0 ? -1 : release(vm, key);
    version++;
    if (position >= 0) {
      store(position, null, null);
      size--;
    }
    return position >= 0;
  }

  private int release(Vm vm, Object key) {
    int hash = hashOrObserve(vm, key);
    if (observed != null) {
      return observed.release(vm, key);
    }
    int slot = find(vm, key, hash);
    if (slot < 0) {
      return -1;
    }
    int position = slots[slot] - 1;
    slots[slot] = REMOVED;
    return position;
  }

  /**
   * Adds those entries of {@code source} whose keys {@code filter} has or, unless {@code shared},
   * lacks.
   */
  public final void addSelected(Vm vm, Table source, Table filter, boolean shared) {
    boolean plain = observed == null && source.observed == null && filter.observed == null;
    long most = (long) size + (shared ? Math.min(source.size, filter.size) : source.size);
    if (plain && most > hashes.length) {
      rebuild(most);
    }
    for (int position = 0; position < source.end; position++) {
      vm.poll();
      Object key = source.keyAt(position);
      if (key == null) {
        continue;
      }
      Object value = source.valueAt(position);
      int hash = source.hashes[position];
      if (!plain) {
        if (filter.contains(vm, key) == shared) {
          put(vm, key, value);
        }
      } else if ((filter.find(vm, key, hash) >= 0) == shared) {
        store(claim(vm, key, hash), key, value);
      }
    }
  }

  public final void clear() {
    observed = null;
    slots = NO_SLOTS;
    hashes = NO_HASHES;
    entries = NO_ENTRIES;
    end = 0;
    size = 0;
    version++;
  }

  /** Replaces the content with that of {@code other}, without calling Pyro code. */
  public final void copyFrom(Table other) {
    observed = other.observed == null ? null : other.observed.copyFor(this);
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

  final boolean matches(Vm vm, Object key, int position) {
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
    boolean wasObserved = observed != null;
    boolean same = Comparisons.equal(vm, key, stored);
    // A search under way cannot go on in another index, any more than in a changed table.
    requireVersion(wasObserved == (observed != null) ? before : version + 1);
    return same;
  }

  final void requireVersion(int expected) {
    if (version != expected) {
      throw new Panic("map or set was modified while comparing its keys");
    }
  }

  private int freeSlot(int hash) {
    int mask = slots.length - 1;
    int slot = hash & mask;
    for (int spread = hash; slots[slot] != FREE; slot = (5 * slot + 1 + spread) & mask) {
      spread >>>= 5;
    }
    return slot;
  }

  /** Drops the removed positions, and makes room for more than {@code wanted} entries. */
  private void rebuild(long wanted) {
    int capacity = Str.checkedLength(2 * Math.max(4, Long.highestOneBit(wanted) * 2)) / 2;
    int[] oldHashes = hashes;
    @Nullable Object[] oldEntries = entries;
    int[] newSlots = observed == null ? new int[2 * capacity] : NO_SLOTS;
    int[] newHashes = new int[capacity];
    entries = new Object[2 * capacity];
    slots = newSlots;
    hashes = newHashes;
    int kept = 0;
    for (int position = 0; position < end; position++) {
      if (oldEntries[2 * position] != null) {
        entries[2 * kept] = oldEntries[2 * position];
        entries[2 * kept + 1] = oldEntries[2 * position + 1];
        if (observed == null) {
          hashes[kept] = oldHashes[position];
          slots[freeSlot(hashes[kept])] = kept + 1;
        } else { // No hashes are kept, so their array can carry the new positions.
          oldHashes[position] = kept;
        }
        kept++;
      }
    }
    end = kept;
    if (observed != null) {
      observed.renumber(oldHashes);
    }
  }
}
