package dev.pyrotest.pyro.syntax;

/** A part of the syntax tree. Nodes are told apart by identity, never by {@code equals}. */
public sealed interface SyntaxNode permits Expr, Stmt, Function, Thunk {
  Span span();
}
