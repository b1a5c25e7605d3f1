package dev.pyrotest.runner.internal.binary;

import dev.pyrotest.pyro.runtime.ProgramProbes;
import dev.pyrotest.pyro.syntax.Expr;
import dev.pyrotest.pyro.syntax.Function;
import dev.pyrotest.pyro.syntax.Nodes;
import dev.pyrotest.pyro.syntax.Stmt;
import dev.pyrotest.pyro.syntax.SyntaxNode;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns a program's probes into Pyro code that counts in one vector. */
final class ProbeLowering {
  private static final String NOT_BROKEN = Lowering.SUPPORT + "_ended";

  private final Edits edits;
  private final ProgramProbes probes;
  private final int base;
  private final Set<Stmt> setups = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The program's counters start at the index {@code base}. */
  ProbeLowering(Edits edits, ProgramProbes probes, int base) {
    this.edits = edits;
    this.probes = probes;
    this.base = base;
  }

  /** The index of a decision's first counter, or {@link ProgramProbes#NONE}. */
  int branch(SyntaxNode node) {
    int counter = probes.branch(node);
    return counter == ProgramProbes.NONE ? counter : base + counter;
  }

  /** Call it for each node before its children. */
  void visit(SyntaxNode node) {
    if (node instanceof Function function) {
      edits.open(function.body(), hit(probes.function(function)));
    } else if (node instanceof Expr.Conditional conditional) {
      decide(node, conditional.condition(), "if_true");
    } else if (node instanceof Expr.Logical logical) {
      decide(
          node,
          logical.left(),
          switch (logical.operator()) {
            case AND -> "if_true";
            case OR -> "if_false";
            case IF_NULL -> "if_null";
            case IF_ERR -> "if_err";
          });
    } else if (node instanceof Stmt statement && !setups.contains(statement)) {
      visitStatement(statement);
    }
  }

  private void visitStatement(Stmt statement) {
    edits.wrap(statement, hit(probes.statement(statement)), "");
    if (statement instanceof Stmt.If choice) {
      countSetup(choice, choice.setup());
      decide(choice, choice.condition(), "if_true");
      if (choice.otherwise() instanceof Stmt.If next) {
        edits.wrap(next, "{ ", " }");
      }
    } else if (statement instanceof Stmt.Loop loop) {
      countSetup(loop, loop.setup());
      if (loop.condition() != null) {
        decide(loop, loop.condition(), "if_true");
      }
    } else if (statement instanceof Stmt.For loop && probes.branch(loop) != ProgramProbes.NONE) {
      countRounds(loop, probes.branch(loop));
    }
  }

  /** No statement can stand before a setup, but it starts exactly when its owner does. */
  private void countSetup(Stmt owner, @Nullable Stmt setup) {
    if (setup != null) {
      setups.add(setup);
      edits.wrap(owner, hit(probes.statement(setup)), "");
    }
  }

  private void countRounds(Stmt.For loop, int counter) {
    edits.open(loop.body(), hit(counter));
    if (markBreaks(loop.body())) {
      edits.wrap(
          loop,
          "{ var " + NOT_BROKEN + " = true; ",
          " if " + NOT_BROKEN + " { " + hit(counter + 1) + "} }");
    } else {
      edits.wrap(loop, "", " " + hit(counter + 1));
    }
  }

  /** Returns whether the statement holds a {@code break} of the loop around it. */
  private boolean markBreaks(Stmt statement) {
    boolean found = statement instanceof Stmt.Break;
    if (found) {
      edits.wrap(statement, NOT_BROKEN + " = false; ", "");
    } else if (!(statement instanceof Stmt.For || statement instanceof Stmt.Loop)) {
      for (SyntaxNode child : Nodes.children(statement)) {
        found |= child instanceof Stmt inner && markBreaks(inner);
      }
    }
    return found;
  }

  private void decide(SyntaxNode decision, Expr value, String test) {
    if (branch(decision) != ProgramProbes.NONE) {
      edits.wrap(value, Lowering.SUPPORT + "::" + test + "(" + branch(decision) + ", ", ")");
    }
  }

  private String hit(int counter) {
    int n = base + counter;
    return counter == ProgramProbes.NONE
        ? ""
        : "("
            + Lowering.HITS
            + "["
            + n
            + "] += 1) == 1 && "
            + Lowering.SUPPORT
            + "::touched:append("
            + n
            + "); ";
  }
}
