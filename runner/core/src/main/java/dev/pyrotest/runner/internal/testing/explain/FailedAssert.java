package dev.pyrotest.runner.internal.testing.explain;

import dev.pyrotest.pyro.syntax.AssertOperands;
import dev.pyrotest.pyro.syntax.BinaryOperator;
import dev.pyrotest.pyro.syntax.Expr;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.Stmt;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A failed {@code assert} statement, with its values already in words.
 *
 * @param message that of the panic
 * @param shown by identity, the text of each of the {@link AssertOperands} that was evaluated
 * @param contrast of the operands of {@link #decidingEquality}
 */
public record FailedAssert(
    Source source,
    Stmt.Assert statement,
    String message,
    Map<Expr, String> shown,
    Contrast contrast) {

  private static final int MAX_OPERANDS = 12;
  private static final int MAX_CODE_WIDTH = 60;

  /** The {@code ==} that made the condition false, or null if it was something else. */
  public static Expr.@Nullable Binary decidingEquality(
      Stmt.Assert statement, Map<Expr, String> shown) {
    return deciding(statement.condition(), shown) instanceof Expr.Binary binary
            && binary.operator() == BinaryOperator.EQUAL
        ? binary
        : null;
  }

  /** Of a chain of {@code &&}, the part that was evaluated last. */
  private static Expr deciding(Expr condition, Map<Expr, String> shown) {
    Expr expr = unwrap(condition);
    if (expr instanceof Expr.Logical logical && logical.operator() == Expr.Logical.Operator.AND) {
      boolean reachedRight = shown.containsKey(unwrap(logical.right()));
      return deciding(reachedRight ? logical.right() : logical.left(), shown);
    }
    return expr;
  }

  private static Expr unwrap(Expr expr) {
    return expr instanceof Expr.Group group ? unwrap(group.inner()) : expr;
  }

  /** The statement's own message, or else the comparison that failed, with its values put in. */
  String headline() {
    if (statement.message() != null) {
      return message;
    }
    Expr failed = deciding(statement.condition(), shown);
    if (failed instanceof Expr.Binary binary && binary.operator().isPredicate()) {
      String operator = binary.operator().symbol();
      return message + ": " + value(binary.left()) + " " + operator + " " + value(binary.right());
    }
    return message + ": " + code(failed);
  }

  String detail() {
    return Lines.join(
        Lines.quote(source, statement.span().start(), statement.span().end()),
        operands(),
        contrast.describe("right", "left"));
  }

  /** A line for each operand whose value is not evident from the source and the failure. */
  private String operands() {
    Set<String> lines = new LinkedHashSet<>();
    Expr failed = deciding(statement.condition(), shown);
    for (Expr operand : AssertOperands.of(statement.condition())) {
      String value = shown.get(operand);
      boolean decided = isSame(operand, failed) || operand instanceof Expr.Logical;
      boolean evident = value == null || (decided && value.equals("false"));
      if (!evident && !isConstant(operand) && lines.size() < MAX_OPERANDS) {
        boolean compares = operand instanceof Expr.Binary binary && binary.operator().isPredicate();
        lines.add("  " + (compares ? "(" + code(operand) + ")" : code(operand)) + " = " + value);
      }
    }
    return String.join("\n", lines);
  }

  @SuppressWarnings("ReferenceEquality") // Nodes are told apart by identity.
  private static boolean isSame(Expr a, Expr b) {
    return a == b;
  }

  private static boolean isConstant(Expr expr) {
    if (expr instanceof Expr.Container container) {
      return container.items().stream().allMatch(FailedAssert::isConstant);
    }
    return expr instanceof Expr.Unary unary
        ? isConstant(unary.operand())
        : AssertOperands.of(expr).isEmpty();
  }

  private String value(Expr operand) {
    return shown.getOrDefault(unwrap(operand), code(operand));
  }

  private String code(Expr expr) {
    String text = source.text(expr.span()).replaceAll("\\s*\n\\s*", " ");
    return Lines.clip(text, MAX_CODE_WIDTH);
  }
}
