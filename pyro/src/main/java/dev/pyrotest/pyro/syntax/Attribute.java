package dev.pyrotest.pyro.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A comment that looks like an attribute, such as {@code #[retry(3)]}. The parser says how it is
 * written and what it stands on. The host decides whether it is an attribute, and what it means.
 *
 * @param arguments names in these resolve as globals
 * @param problem what is wrong with its form, in which case there are no arguments; otherwise null
 */
public record Attribute(
    Span span, String name, Form form, List<Expr> arguments, @Nullable String problem) {
  /** How much it looks like an attribute. */
  public enum Form {
    /** {@code #[name]} or {@code #[name(...)]}, before a declaration. */
    EXACT,
    /** The same, where it applies to nothing, such as after a line of code. */
    DETACHED,
    /** A faulty one that is hardly prose, such as {@code #[name} or {@code #[name "text"]}. */
    BROKEN,
    /** One that may well be prose, such as {@code #[two words]} or {@code # [name]}. */
    LOOSE
  }
}
