package dev.pyrotest.runner.internal.fuzz;

import dev.pyrotest.pyro.runtime.Vec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * An example that reached something new, with what {@code _draws.pyro} records of it. Nothing
 * changes its arrays.
 *
 * @param lists for each list, the positions of the 1s that start its items and of the 0 at its end
 * @param values the positions of the other choices
 * @param features those that it is kept for, and that a shorter stand-in must reach too
 */
@SuppressWarnings("ArrayRecordComponent") // Entries are never compared.
record CorpusEntry(
    long[] choices, long[] lows, long[] highs, int[][] lists, int[] values, BitSet features) {

  static CorpusEntry of(Vec choices, Vec lows, Vec highs, Vec lists, BitSet features) {
    BitSet values = new BitSet();
    values.set(0, choices.size);
    List<int[]> marks = new ArrayList<>();
    for (Object list : lists.toArray()) {
      int[] positions = Arrays.stream(numbers((Vec) list)).mapToInt(Math::toIntExact).toArray();
      // A list lacks its positions if the example ended as it began.
      if (positions.length > 0 && positions[positions.length - 1] < choices.size) {
        Arrays.stream(positions).forEach(values::clear);
        marks.add(positions);
      }
    }
    return new CorpusEntry(
        numbers(choices),
        numbers(lows),
        numbers(highs),
        marks.toArray(int[][]::new),
        values.stream().toArray(),
        features);
  }

  /** Some of its choices, as a script that may be changed. */
  List<Object> part(int start, int end) {
    List<Object> part = new ArrayList<>(end - start);
    for (int i = start; i < end; i++) {
      part.add(choices[i]);
    }
    return part;
  }

  private static long[] numbers(Vec vector) {
    long[] numbers = new long[vector.size];
    Arrays.setAll(numbers, i -> (Long) vector.items[i]);
    return numbers;
  }
}
