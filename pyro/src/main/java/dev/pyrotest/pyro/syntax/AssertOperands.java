package dev.pyrotest.pyro.syntax;

import java.util.ArrayList;
import java.util.List;

/** Chooses the parts of an asserted condition whose values explain its failure. */
public final class AssertOperands {
  /** Parts nested deeper than this are left out, to keep a report readable. */
  private static final int MAX_DEPTH = 6;

  private AssertOperands() {}

  /** The chosen parts, each before its own parts. Literals and parentheses are none. */
  public static List<Expr> of(Expr condition) {
    List<Expr> found = new ArrayList<>();
    collect(condition, 0, found);
    return found;
  }

  private static void collect(Expr expr, int depth, List<Expr> found) {
    if (expr instanceof Expr.Group group) {
      collect(group.inner(), depth, found);
    } else if (depth <= MAX_DEPTH && !isLiteral(expr)) {
      found.add(expr);
      for (Expr part : parts(expr)) {
        collect(part, depth + 1, found);
      }
    }
  }

  private static boolean isLiteral(Expr expr) {
    return expr instanceof Expr.Int
        || expr instanceof Expr.Text
        || expr instanceof Expr.Bool
        || expr instanceof Expr.Null
        || expr instanceof Expr.Real
        || expr instanceof Expr.RuneLiteral
        || expr instanceof Expr.Lambda;
  }

  private static List<Expr> parts(Expr expr) {
    if (expr instanceof Expr.Binary binary) {
      return List.of(binary.left(), binary.right());
    } else if (expr instanceof Expr.Logical logical) {
      return List.of(logical.left(), logical.right());
    } else if (expr instanceof Expr.Unary unary) {
      return List.of(unary.operand());
    } else if (expr instanceof Expr.Index index) {
      return List.of(index.receiver(), index.key());
    } else if (expr instanceof Expr.Call call) {
      return call.arguments().values();
    } else if (expr instanceof Expr.MethodCall call) {
      List<Expr> parts = new ArrayList<>(call.arguments().values());
      if (!(call.receiver() instanceof Expr.Self)) {
        parts.add(0, call.receiver());
      }
      return parts;
    }
    return List.of();
  }
}
