package dev.pyrotest.lcov.tools;

import dev.pyrotest.lcov.FileCoverage;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Pairs the FN and FNDA records of one section. Where several functions share a name, as methods of
 * two classes may, the nth count belongs to the nth of them, and all but the earliest gain their
 * line, as in {@code area@8}.
 */
final class SectionFunctions {
  /** One function, and a link to the next of its name. */
  private static final class Entry {
    long start = NO_PLACE;
    long end;
    long count;
    @Nullable Entry next;
  }

  /** The functions of one name, and the last of them that got a place and a count. */
  private static final class Namesakes {
    final Entry first = new Entry();
    @Nullable Entry placed;
    @Nullable Entry counted;

    Entry after(@Nullable Entry entry) {
      if (entry == null) {
        return first;
      }
      entry.next = entry.next == null ? new Entry() : entry.next;
      return entry.next;
    }
  }

  private static final long NO_PLACE = -1;

  private final Map<String, Namesakes> byName = new LinkedHashMap<>();

  /** A start of 0 drops the function. */
  void place(String name, long start, long end) {
    Namesakes all = named(name);
    all.placed = all.after(all.placed);
    all.placed.start = start;
    all.placed.end = end;
  }

  void count(String name, long count) {
    Namesakes all = named(name);
    all.counted = all.after(all.counted);
    all.counted.count = count;
  }

  void addTo(FileCoverage file) {
    for (Map.Entry<String, Namesakes> named : byName.entrySet()) {
      Entry first = named.getValue().first;
      long earliest = Long.MAX_VALUE;
      for (Entry entry = first; entry != null; entry = entry.next) {
        earliest = entry.start > 0 ? Math.min(earliest, entry.start) : earliest;
      }
      for (Entry entry = first; entry != null; entry = entry.next) {
        if (entry.start > 0 || (entry.start == NO_PLACE && first.start != 0)) {
          String name =
              entry.start > earliest ? named.getKey() + "@" + entry.start : named.getKey();
          file.addFunction(name, Math.max(0, entry.start), entry.end, entry.count);
        }
      }
    }
  }

  private Namesakes named(String name) {
    Namesakes all = byName.get(name);
    if (all == null) {
      all = new Namesakes();
      byName.put(name, all);
    }
    return all;
  }
}
