package dev.pyrotest.runner.internal.fuzz;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tries each byte's worth of values at each position of an entry, from the front. After a
 * comparison has been passed, that passes the next in a few hundred examples, where chance takes
 * many thousands.
 */
final class Sweep {
  private static final int MAX_POSITIONS = 128;
  private static final int MAX_VALUES = 256;

  private final CorpusEntry entry;
  private int index;
  private int step;

  Sweep(CorpusEntry entry) {
    this.entry = entry;
  }

  /** The next script, or null after the last. */
  synchronized @Nullable List<Object> next() {
    if (index >= Math.min(entry.values().length, MAX_POSITIONS)) {
      return null;
    }
    int position = entry.values()[index];
    long low = entry.lows()[position];
    long span = entry.highs()[position] - low;
    boolean isNarrow = span >= 0 && span < MAX_VALUES;
    List<Object> script = entry.part(0, entry.choices().length);
    script.set(position, isNarrow ? low + step : (entry.choices()[position] & -MAX_VALUES) + step);
    if (++step > (isNarrow ? span : MAX_VALUES - 1)) {
      step = 0;
      index++;
    }
    return script;
  }
}
