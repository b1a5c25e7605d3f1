package dev.pyrotest.pyro.internal.tree;

import dev.pyrotest.pyro.runtime.Rune;
import dev.pyrotest.pyro.runtime.Str;

/** What a profile notes about a value. */
public enum Kind {
  UNSEEN,
  LONG,
  DOUBLE,
  RUNE,
  STR,
  OTHER;

  public static Kind of(Object value) {
    if (value instanceof Long) {
      return LONG;
    } else if (value instanceof Str) {
      return STR;
    }
    return value instanceof Double ? DOUBLE : value instanceof Rune ? RUNE : OTHER;
  }

  public boolean isNumber() {
    return this == LONG || this == DOUBLE;
  }

  /** Whether it compares as an integer does. */
  public boolean isIntegral() {
    return this == LONG || this == RUNE;
  }
}
