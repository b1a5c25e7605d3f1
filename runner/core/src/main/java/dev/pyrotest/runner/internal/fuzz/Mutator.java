package dev.pyrotest.runner.internal.fuzz;

import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.Rune;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Makes the script of a new example from an entry of the corpus. {@code _draws.pyro} says what a
 * script may hold. No script is wrong: chance stands in for whatever does not fit.
 */
final class Mutator {
  private static final Long NEXT_ITEM = 1L;
  private static final Boolean RANDOM_ITEM = true;
  private static final int MAX_RUN = 16;

  private final SplittableRandom random;
  private final SourceConstants constants;

  Mutator(SplittableRandom random, SourceConstants constants) {
    this.random = random;
    this.constants = constants;
  }

  /** Changes some values, or the structure with parts of {@code other}, or both. */
  List<Object> mutate(CorpusEntry entry, CorpusEntry other) {
    List<Object> script = entry.part(0, entry.choices().length);
    // A long entry is slow, and a change is unlikely to hit the choice that matters.
    if (entry.lists().length > 0
        && random.nextInt(script.size() + MAX_RUN) >= MAX_RUN
        && random.nextInt(4) == 0) {
      int[] list = entry.lists()[random.nextInt(entry.lists().length)];
      int first = random.nextInt(list.length);
      int last = random.nextBoolean() ? list.length - 1 : random.nextInt(first, list.length);
      replace(script, list[first], list[last], List.of());
      return script;
    }
    int style = entry.values().length == 0 ? 0 : random.nextInt(8);
    if (style >= 3) {
      do {
        // What comes first often decides how the rest is read.
        int among = random.nextInt(4) == 0 ? MAX_RUN : Integer.MAX_VALUE;
        int position = entry.values()[random.nextInt(Math.min(among, entry.values().length))];
        script.set(position, otherValue(entry, position));
      } while (random.nextInt(3) == 0);
    }
    // This comes last, since it moves what follows.
    if (style <= 3 && entry.lists().length > 0 && random.nextInt(8) > 0) {
      editList(script, entry, other);
    } else if (style <= 3 && !script.isEmpty()) {
      editAnywhere(script, other);
    }
    return script;
  }

  private Object otherValue(CorpusEntry entry, int position) {
    long value = entry.choices()[position];
    long low = entry.lows()[position];
    long high = entry.highs()[position];
    long sign = random.nextBoolean() ? 1 : -1;
    return switch (random.nextInt(10)) {
      case 0 -> value + sign * (1 + random.nextInt(random.nextBoolean() ? 2 : 32));
      case 1 -> value ^ (1L << random.nextInt(bitsOf(high - low)));
      case 2 -> value ^ ((long) random.nextInt(256) << (random.nextInt(bitsOf(high - low)) & -8));
      case 3 -> entry.choices()[entry.values()[random.nextInt(entry.values().length)]];
      case 4, 5 -> literal(low < 0 ? sign : 1);
      case 6, 7 -> low == high ? low : random.nextLong(low, high) + random.nextInt(2);
      default -> Nil.NIL;
    };
  }

  private static int bitsOf(long number) {
    return Long.SIZE - Long.numberOfLeadingZeros(number | 1);
  }

  private Object literal(long sign) {
    if (random.nextBoolean() && !constants.numbers.isEmpty()) {
      long beside = random.nextInt(4) > 0 ? 0 : random.nextInt(3) - 1;
      return sign * anyOf(constants.numbers) + beside;
    } else if (constants.words.isEmpty()) {
      return Nil.NIL;
    }
    int[] word = anyOf(constants.words);
    return new Rune(word[random.nextInt(word.length)]);
  }

  private <T> T anyOf(List<T> values) {
    return values.get(random.nextInt(values.size()));
  }

  /** Deletes some items of a list, or puts others before them or in their place. */
  private void editList(List<Object> script, CorpusEntry entry, CorpusEntry other) {
    int which = random.nextInt(entry.lists().length);
    int[] list = entry.lists()[which];
    int first = random.nextInt(4) == 0 ? 0 : random.nextInt(list.length);
    List<Object> items = new ArrayList<>();
    switch (random.nextInt(6)) {
      case 0 -> {}
      case 1 -> {
        List<Object> copied = itemsOf(entry, list);
        for (int i = random.nextInt(4) > 0 ? 1 : runLength(); i > 0; i--) {
          items.addAll(copied);
        }
      }
      case 2 -> {
        int lists = other.lists().length;
        if (lists > 0) {
          // The list in the same place is the likeliest to have items of the same kind.
          int from = which < lists && random.nextBoolean() ? which : random.nextInt(lists);
          items.addAll(itemsOf(other, other.lists()[from]));
        }
      }
      case 3 -> {
        for (int character : constants.words.isEmpty() ? new int[0] : anyOf(constants.words)) {
          items.add(NEXT_ITEM);
          items.add(new Rune(character));
        }
      }
      default -> items.addAll(Collections.nCopies(runLength(), RANDOM_ITEM));
    }
    int lost = items.isEmpty() || random.nextBoolean() ? runLength() : 0;
    if (!items.isEmpty() && random.nextInt(4) == 0) {
      // As many as come, if they are single values, so that the rest keep their places.
      lost = (items.size() + 1) / 2;
    }
    replace(script, list[first], list[Math.min(first + lost, list.length - 1)], items);
  }

  private List<Object> itemsOf(CorpusEntry entry, int[] list) {
    int first = random.nextInt(Math.max(1, list.length - 1));
    return entry.part(list[first], list[Math.min(first + runLength(), list.length - 1)]);
  }

  /** For what a property draws in loops and recursions of its own, which have no marks. */
  private void editAnywhere(List<Object> script, CorpusEntry other) {
    int start = random.nextInt(script.size());
    int end = Math.min(script.size(), start + runLength());
    int length = other.choices().length;
    int from = random.nextInt(length + 1);
    switch (random.nextInt(6)) {
      case 0 -> replace(script, start, end, List.of());
      case 1 -> replace(script, start, start, List.copyOf(script.subList(start, end)));
      case 2 -> replace(script, start, start, Collections.nCopies(runLength(), Nil.NIL));
      case 3 -> replace(script, start, end, other.part(from, Math.min(length, from + runLength())));
      case 4 -> replace(script, start, script.size(), other.part(Math.min(start, length), length));
      default -> replace(script, start, script.size(), List.of());
    }
  }

  /** Mostly 1 or 2. */
  private int runLength() {
    return 1 + random.nextInt(1 + (random.nextInt(MAX_RUN) >> random.nextInt(5)));
  }

  private static void replace(List<Object> script, int start, int end, List<Object> others) {
    script.subList(start, end).clear();
    script.addAll(start, others);
  }
}
