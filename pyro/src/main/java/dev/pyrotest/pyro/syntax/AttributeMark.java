package dev.pyrotest.pyro.syntax;

import org.jspecify.annotations.Nullable;

/**
 * A {@code #[...]} that may be an attribute or a comment, depending on what it stands on.
 *
 * @param arguments the text between the name and the closing bracket
 * @param problem what is wrong with its form, as far as that shows without parsing the arguments
 */
record AttributeMark(
    Span span, String name, Span arguments, Reach reach, @Nullable String problem) {
  /** Where a mark counts as an attribute. */
  enum Reach {
    /** It has an attribute's name and form. */
    ANYWHERE,
    /** It may be a slip for an attribute, which matters only on a test. */
    ON_A_TEST,
    /** It is an attribute in a place where it applies to nothing, such as after a line of code. */
    MISPLACED
  }
}
