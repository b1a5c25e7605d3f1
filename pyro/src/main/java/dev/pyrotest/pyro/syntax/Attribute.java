package dev.pyrotest.pyro.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An attribute such as {@code #[retry(3)]}. The parser attaches it; the host gives it its meaning.
 *
 * @param arguments names in these resolve as globals
 * @param problem why the arguments do not parse, in which case they are empty; otherwise null
 */
public record Attribute(Span span, String name, List<Expr> arguments, @Nullable String problem) {}
