package dev.pyrotest.runner.internal.fuzz;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The examples of one target that are worth mutating, shared by all its threads. */
final class Corpus {
  private final BitSet features = new BitSet();
  private final BitSet counters = new BitSet();
  private final BitSet branches = new BitSet();
  private final List<CorpusEntry> entries = new CopyOnWriteArrayList<>();

  /** The indexes of the entries that were the first to reach some code, oldest first. */
  private final List<Integer> pioneers = new CopyOnWriteArrayList<>();

  /** The sweeps of pioneers that have not ended, by the entries' indexes. */
  private final ConcurrentSkipListMap<Integer, Sweep> sweeps = new ConcurrentSkipListMap<>();

  /**
   * Keeps an example if it has a feature that none had before.
   *
   * @param entry makes its entry from the features that it is kept for
   */
  synchronized void offer(
      BitSet reached, BitSet branchCounters, Function<BitSet, CorpusEntry> entry) {
    BitSet fresh = (BitSet) reached.clone();
    fresh.andNot(features);
    features.or(fresh);
    BitSet inNewCode = new BitSet();
    for (int feature : fresh.stream().toArray()) {
      int counter = Feedback.counterOf(feature);
      inNewCode.set(feature, !counters.get(counter));
      counters.set(counter);
      if (branchCounters.get(counter)) {
        branches.set(counter);
      }
    }
    if (!fresh.isEmpty()) {
      entries.add(entry.apply(inNewCode.isEmpty() ? fresh : inNewCode));
    }
    if (!inNewCode.isEmpty()) {
      pioneers.add(entries.size() - 1);
      sweeps.put(entries.size() - 1, new Sweep(entries.get(entries.size() - 1)));
    }
  }

  /** Puts an example in the place of a longer one that it can stand in for. */
  synchronized void replace(int index, CorpusEntry shorter) {
    if (shorter.choices().length < entries.get(index).choices().length) {
      entries.set(index, shorter);
      sweeps.computeIfPresent(index, (unused, old) -> new Sweep(shorter));
    }
  }

  /** The index of an entry. It favours those that last reached new code, and the short. */
  int pick(SplittableRandom random) {
    int count = pioneers.size();
    if (count > 0 && random.nextBoolean()) {
      return pioneers.get(count - 1 - (random.nextInt(count) >> random.nextInt(4)));
    }
    int size = entries.size();
    int one = random.nextInt(size);
    int other = random.nextInt(size);
    return get(one).choices().length <= get(other).choices().length ? one : other;
  }

  /** The next script of the newest sweep, or null if none is under way. */
  @Nullable List<Object> nextOfSweep() {
    Map.Entry<Integer, Sweep> newest = sweeps.lastEntry();
    List<Object> script = newest == null ? null : newest.getValue().next();
    if (newest != null && script == null) {
      sweeps.remove(newest.getKey(), newest.getValue());
    }
    return script;
  }

  CorpusEntry get(int index) {
    return entries.get(index);
  }

  /** It never falls. */
  int size() {
    return entries.size();
  }

  synchronized int branches() {
    return branches.cardinality();
  }
}
