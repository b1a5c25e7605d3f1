package dev.pyrotest.pyro.runtime;

import dev.pyrotest.pyro.syntax.Expr;
import dev.pyrotest.pyro.syntax.Function;
import dev.pyrotest.pyro.syntax.Stmt;
import dev.pyrotest.pyro.syntax.SyntaxNode;

/**
 * The counters of one program in one interpreter, and the nodes that they belong to. Each method
 * returns an index into {@link #counters}, or {@link #NONE}.
 */
public interface ProgramProbes {
  int NONE = -1;

  long[] counters();

  /** Counts each time the statement starts. Asked for every statement, also an {@code else if}. */
  int statement(Stmt statement);

  /** Counts each time the function's body is entered. */
  int function(Function function);

  /**
   * The first of two adjacent counters. The first counts: a true condition of an {@code If} or
   * {@code Conditional}; the body of a {@code For}, or of a {@code Loop} with a condition, being
   * entered; the right side of a {@code Logical} being run; a {@code Try} giving its operand's
   * value. The second counts the other outcome. A {@code break} counts in neither.
   */
  int branch(SyntaxNode node);

  /** Counts each time the expression starts. Asked for all but the targets of assignments. */
  default int expression(Expr expr) {
    return NONE;
  }
}
