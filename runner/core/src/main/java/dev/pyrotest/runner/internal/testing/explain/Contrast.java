package dev.pyrotest.runner.internal.testing.explain;

import org.jspecify.annotations.Nullable;

/**
 * How two values differ, as the library's {@code _contrast} module words it.
 *
 * @param notes lines on where they part; may be empty
 * @param expected the text to diff with {@code actual}; for an {@code assert}, the right operand's
 */
public record Contrast(String notes, @Nullable String expected, @Nullable String actual) {
  public static final Contrast NONE = new Contrast("", null, null);

  /** The notes, and the diff if there is more to it than a message's two values show. */
  String describe(String expectedLabel, String actualLabel) {
    if (expected == null || actual == null || expected.equals(actual)) {
      return notes;
    }
    boolean multiline = expected.contains("\n") || actual.contains("\n");
    return multiline || (isString(expected) && isString(actual))
        ? Lines.join(notes, Diff.of(expectedLabel, expected, actualLabel, actual))
        : notes;
  }

  private static boolean isString(String text) {
    return text.startsWith("\"") || text.startsWith("...\"");
  }
}
