package dev.pyrotest.pyro.internal.tree;

import dev.pyrotest.pyro.runtime.PyroClass;
import org.jspecify.annotations.Nullable;

/** What one site has found for the last few classes that it saw. */
final class ClassCache<T> {
  private static final int CAPACITY = 8;

  private record Entry<T>(PyroClass key, T value, @Nullable Entry<T> next, int length) {}

  private @Nullable Entry<T> first;

  @Nullable T get(PyroClass key) {
    for (Entry<T> entry = first; entry != null; entry = entry.next()) {
      if (entry.key() == key) {
        return entry.value();
      }
    }
    return null;
  }

  boolean isEmpty() {
    return first == null;
  }

  void put(PyroClass key, T value) {
    Entry<T> kept = first != null && first.length() < CAPACITY ? first : null;
    first = new Entry<>(key, value, kept, kept == null ? 1 : kept.length() + 1);
  }
}
