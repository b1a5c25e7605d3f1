package dev.pyrotest.mutation.internal.source;

import dev.pyrotest.pyro.syntax.Expr;
import dev.pyrotest.pyro.syntax.Function;
import dev.pyrotest.pyro.syntax.Nodes;
import dev.pyrotest.pyro.syntax.Span;
import dev.pyrotest.pyro.syntax.Stmt;
import dev.pyrotest.pyro.syntax.SyntaxNode;
import dev.pyrotest.pyro.syntax.Thunk;
import dev.pyrotest.pyro.syntax.Utf8;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Walks a source, divides it into regions, and lists its mutants. */
final class MutantFinder {
  /** The constants that a condition is replaced with, which depend on where it stands. */
  private enum Role {
    VALUE(false, false),
    CONDITION(true, true),
    LOOP_CONDITION(false, true),
    ASSERTED(true, false);

    final boolean toTrue;
    final boolean toFalse;

    Role(boolean toTrue, boolean toFalse) {
      this.toTrue = toTrue;
      this.toFalse = toFalse;
    }
  }

  private record Visit(SyntaxNode node, Role role, int region, boolean atLoad) {}

  private record Change(Span span, Span edit, String text) {}

  private final SourceUnderTest source;
  private final Map<Change, Mutant> found = new LinkedHashMap<>();

  private MutantFinder(SourceUnderTest source) {
    this.source = source;
  }

  /** Returns the mutants in the order of their places. */
  static List<Mutant> find(SourceUnderTest source) {
    MutantFinder finder = new MutantFinder(source);
    // A tree may be too deep for recursion.
    Deque<Visit> pending = new ArrayDeque<>();
    for (Stmt statement : source.program().statements()) {
      pending.add(new Visit(statement, Role.VALUE, source.addRegion(statement.span()), true));
    }
    while (!pending.isEmpty()) {
      Visit visit = pending.remove();
      finder.mutate(visit);
      for (SyntaxNode child : Nodes.children(visit.node())) {
        boolean literalPart = visit.node() instanceof Expr.Template && child instanceof Expr.Text;
        if (!literalPart) {
          pending.add(finder.enter(visit, child));
        }
      }
    }
    List<Mutant> mutants = new ArrayList<>(finder.found.values());
    mutants.sort(Comparator.comparingInt(mutant -> mutant.span().start()));
    return mutants;
  }

  private Visit enter(Visit outer, SyntaxNode child) {
    SyntaxNode parent = outer.node();
    boolean deferred = parent instanceof Function || parent instanceof Thunk;
    boolean ownRegion =
        child instanceof Stmt
            || parent instanceof Thunk
            || (parent instanceof Expr.Logical logical && is(child, logical.right()))
            || (parent instanceof Expr.Conditional choice && !is(child, choice.condition()))
            || (parent instanceof Stmt.Assert assertion && is(child, assertion.message()))
            || (parent instanceof Stmt.Loop loop && is(child, loop.step()));
    int region = ownRegion ? source.addRegion(child.span()) : outer.region();
    return new Visit(child, role(outer, child), region, outer.atLoad() && !deferred);
  }

  private static Role role(Visit outer, SyntaxNode child) {
    SyntaxNode parent = outer.node();
    if (parent instanceof Expr.Group) {
      return outer.role();
    } else if (parent instanceof Stmt.Loop loop && is(child, loop.condition())) {
      return Role.LOOP_CONDITION;
    } else if (parent instanceof Stmt.Assert assertion && is(child, assertion.condition())) {
      return Role.ASSERTED;
    }
    boolean decides =
        isAndOrOr(parent)
            || isAndOrOr(child)
            || (child instanceof Expr.Binary binary && binary.operator().isPredicate())
            || (parent instanceof Stmt.If statement && is(child, statement.condition()))
            || (parent instanceof Expr.Conditional choice && is(child, choice.condition()));
    return decides ? Role.CONDITION : Role.VALUE;
  }

  private static boolean isAndOrOr(SyntaxNode node) {
    return node instanceof Expr.Logical logical
        && (logical.operator() == Expr.Logical.Operator.AND
            || logical.operator() == Expr.Logical.Operator.OR);
  }

  /** To compare the nodes themselves would walk all that is under them. */
  private static boolean is(SyntaxNode node, @Nullable SyntaxNode other) {
    return other != null && node.span().equals(other.span());
  }

  private void mutate(Visit visit) {
    SyntaxNode node = visit.node();
    List<Mutators.Edit> edits = new ArrayList<>(Mutators.of(node, source.program().source()));
    if (!(node instanceof Expr.Group)) {
      if (visit.role().toTrue) {
        edits.add(Mutators.whole("ConditionalExpression", node.span(), "true"));
      }
      if (visit.role().toFalse) {
        edits.add(Mutators.whole("ConditionalExpression", node.span(), "false"));
      }
    }
    for (Mutators.Edit edit : edits) {
      Span part = edit.part();
      byte[] text = Utf8.encode(edit.text());
      if (!Arrays.equals(source.bytes(), part.start(), part.end(), text, 0, text.length)) {
        found.putIfAbsent(
            new Change(edit.span(), part, edit.text()),
            new Mutant(
                source,
                edit.mutator(),
                edit.span(),
                part,
                edit.text(),
                visit.region(),
                visit.atLoad()));
      }
    }
  }
}
