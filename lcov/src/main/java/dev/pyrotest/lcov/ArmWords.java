package dev.pyrotest.lcov;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Numbers the arms that are named in words. One table serves all the files of a tracefile, since
 * coverage.py's {@code jump to line 12} recurs in most of them.
 */
final class ArmWords {
  static final int CAPACITY = 1 << 15;

  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<String> words = new ArrayList<>();

  /** Returns the number of a name, or -1 if the name is new and the table is full. */
  int numberOf(String name) {
    Integer number = numbers.get(name);
    if (number != null) {
      return number;
    }
    if (words.size() == CAPACITY) {
      return -1;
    }
    numbers.put(name, words.size());
    words.add(name);
    return words.size() - 1;
  }

  String get(int number) {
    return words.get(number);
  }
}
