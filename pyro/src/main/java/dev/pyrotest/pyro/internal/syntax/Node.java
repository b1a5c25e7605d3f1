package dev.pyrotest.pyro.internal.syntax;

/** A part of the syntax tree. Nodes are told apart by identity, never by {@code equals}. */
public sealed interface Node permits Expr, Stmt, Function, Thunk {
  Span span();
}
