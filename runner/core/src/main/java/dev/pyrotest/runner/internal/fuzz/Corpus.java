package dev.pyrotest.runner.internal.fuzz;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;

/** The examples of one target that are worth mutating, shared by all its threads. */
final class Corpus {
  private final BitSet features = new BitSet();
  private final BitSet counters = new BitSet();
  private final BitSet branches = new BitSet();
  private final List<CorpusEntry> entries = new CopyOnWriteArrayList<>();

  /** The indexes of the entries that were the first to reach some code, oldest first. */
  private final List<Integer> pioneers = new CopyOnWriteArrayList<>();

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
    }
  }

  /** Puts an example in the place of a longer one that it can stand in for. */
  synchronized void replace(int index, CorpusEntry shorter) {
    if (shorter.choices().length < entries.get(index).choices().length) {
      entries.set(index, shorter);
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
