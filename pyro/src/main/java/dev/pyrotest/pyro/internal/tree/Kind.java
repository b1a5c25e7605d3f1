package dev.pyrotest.pyro.internal.tree;

/** What a profile notes about a value. */
public enum Kind {
  UNSEEN,
  LONG,
  DOUBLE,
  OTHER;

  public static Kind of(Object value) {
    return value instanceof Long ? LONG : value instanceof Double ? DOUBLE : OTHER;
  }

  public boolean isNumber() {
    return this == LONG || this == DOUBLE;
  }
}
