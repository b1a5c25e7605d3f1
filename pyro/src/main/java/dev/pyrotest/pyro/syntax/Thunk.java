package dev.pyrotest.pyro.syntax;

import java.util.List;

/** The default of a parameter or field: an expression that closes over its scope to run later. */
public record Thunk(Span span, Expr value, List<Variable> captures) implements SyntaxNode {}
