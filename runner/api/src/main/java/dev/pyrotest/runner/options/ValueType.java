package dev.pyrotest.runner.options;

import dev.pyrotest.pyro.system.NativePaths;
import java.io.File;
import java.nio.file.Path;
import java.util.StringJoiner;

/** What an option takes. Of a type that is not {@link #repeatable}, the last value counts. */
public enum ValueType {
  SWITCH("true or false"),
  TEXT("some text"),
  TEXTS("some text"),
  /** One of the words that the option's label joins with {@code |}. */
  CHOICE(""),
  PATH("a path"),
  PATHS("a path"),
  /** A path, or a bare name to look up on {@code PATH}. */
  PROGRAM("a path"),
  CLASS_PATHS("a class path"),
  NUMBER("a whole number"),
  COUNT("a whole number from 0 up"),
  POSITIVE("a whole number from 1 up"),
  SECONDS("a number of seconds, such as 30 or 0.5"),
  SIZE("a size, such as 500M or 2G"),
  PERCENT("a percentage from 0 to 100"),
  FRACTION("K/N with K from 1 to N, such as 2/4"),
  DEFINITIONS("NAME=VALUE, such as is_ci=true");

  final String description;

  ValueType(String description) {
    this.description = description;
  }

  public boolean repeatable() {
    return this == TEXTS || this == PATHS || this == CLASS_PATHS || this == DEFINITIONS;
  }

  public boolean isPath() {
    return this == PATH || this == PATHS || this == PROGRAM || this == CLASS_PATHS;
  }

  boolean accepts(String text) {
    return switch (this) {
      case SWITCH -> text.equals("true") || text.equals("false");
      case TEXT, TEXTS, CHOICE -> true;
      case PATH, PATHS, PROGRAM, CLASS_PATHS -> text.indexOf('\0') < 0;
      case NUMBER -> isWhole(text, Long.MIN_VALUE, Long.MAX_VALUE);
      case COUNT -> isWhole(text, 0, Integer.MAX_VALUE);
      case POSITIVE -> isWhole(text, 1, Integer.MAX_VALUE);
      case SECONDS -> Quantities.millis(text) >= 0;
      case SIZE -> Quantities.bytes(text) >= 0;
      case PERCENT -> Quantities.percent(text) != null;
      case FRACTION -> isFraction(text);
      case DEFINITIONS -> isDefinition(text);
    };
  }

  /** Returns a value whose paths are relative to {@code from} as one that is so to {@code to}. */
  String rebase(String value, Path from, Path to) {
    if (this == CLASS_PATHS) {
      StringJoiner entries = new StringJoiner(File.pathSeparator);
      for (String entry : value.split(File.pathSeparator, -1)) {
        entries.add(entry.isEmpty() ? entry : PATH.rebase(entry, from, to));
      }
      return entries.toString();
    }
    if (!isPath() || value.equals("-") || (this == PROGRAM && !value.contains("/"))) {
      return value;
    }
    Path path = NativePaths.resolve(from, value).normalize();
    if (this == PROGRAM || !path.startsWith(to)) {
      return NativePaths.text(path);
    }
    return path.equals(to) ? "." : NativePaths.text(to.relativize(path));
  }

  private static boolean isWhole(String text, long least, long most) {
    try {
      long number = Long.parseLong(text);
      return least <= number && number <= most;
    } catch (NumberFormatException e) {
      return false;
    }
  }

  private static boolean isFraction(String text) {
    int slash = text.indexOf('/');
    String whole = text.substring(slash + 1);
    return slash > 0
        && POSITIVE.accepts(whole)
        && isWhole(text.substring(0, slash), 1, Long.parseLong(whole));
  }

  private static boolean isDefinition(String text) {
    int equals = text.indexOf('=');
    for (int i = 0; i < equals; i++) {
      char c = text.charAt(i);
      if (!Character.isLetterOrDigit(c) && c != '_' && c != '$') {
        return false;
      }
    }
    return equals > 0;
  }
}
