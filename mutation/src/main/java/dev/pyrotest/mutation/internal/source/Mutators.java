package dev.pyrotest.mutation.internal.source;

import dev.pyrotest.pyro.syntax.BinaryOperator;
import dev.pyrotest.pyro.syntax.Expr;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.Span;
import dev.pyrotest.pyro.syntax.Stmt;
import dev.pyrotest.pyro.syntax.SyntaxNode;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The changes that can be made to a node wherever it stands. */
final class Mutators {
  /** Puts {@code text} in place of one {@code part} of the node's {@code span}. */
  record Edit(String mutator, Span span, Span part, String text) {}

  private Mutators() {}

  static Edit whole(String mutator, Span span, String text) {
    return new Edit(mutator, span, span, text);
  }

  static List<Edit> of(SyntaxNode node, Source source) {
    Span span = node.span();
    if (node instanceof Expr.Binary binary) {
      return ofBinary(binary, source);
    } else if (node instanceof Expr.Logical logical) {
      String other = logical.operator() == Expr.Logical.Operator.AND ? "||" : "&&";
      return List.of(new Edit("LogicalOperator", span, at(logical.at(), 2), other));
    } else if (node instanceof Expr.Assign assign && assign.operator() != null) {
      String other = assign.operator() == BinaryOperator.ADD ? "-=" : "+=";
      return isInt(assign.value(), 0) || isText(assign.value())
          ? List.of()
          : List.of(new Edit("AssignmentOperator", span, at(assign.at(), 2), other));
    } else if (node instanceof Expr.Unary unary && unary.operator() == Expr.Unary.Operator.NOT) {
      return List.of(new Edit("BooleanLiteral", span, at(span.start(), 1), ""));
    }
    Edit edit = node instanceof Stmt statement ? ofStatement(statement) : ofLiteral(node, source);
    return edit == null ? List.of() : List.of(edit);
  }

  private static List<Edit> ofBinary(Expr.Binary binary, Source source) {
    BinaryOperator operator = binary.operator();
    if (operator == BinaryOperator.IN) {
      return List.of(
          whole("EqualityOperator", binary.span(), "!(" + source.text(binary.span()) + ")"));
    }
    // To subtract or divide a string only panics, which any test that gets there would notice.
    boolean ofText = isText(binary.left()) || isText(binary.right());
    List<String> others =
        switch (operator) {
          case ADD -> ofText || isInt(binary.right(), 0) ? List.of() : List.of("-");
          case SUBTRACT -> isInt(binary.right(), 0) ? List.of() : List.of("+");
          case MULTIPLY -> ofText ? List.of() : List.of("/");
          case TRUNCATE_DIVIDE, POWER -> isInt(binary.right(), 1) ? List.of() : List.of("*");
          case DIVIDE, PERCENT, REM, MOD -> List.of("*");
          case LESS -> List.of("<=", ">=");
          case LESS_EQUAL -> List.of("<", ">");
          case GREATER -> List.of(">=", "<=");
          case GREATER_EQUAL -> List.of(">", "<");
          case EQUAL -> List.of("!=");
          case NOT_EQUAL -> List.of("==");
          case AND, OR, XOR, SHIFT_LEFT, SHIFT_RIGHT, WRAPPING_ADD, IN -> List.of();
        };
    String mutator = operator.isPredicate() ? "EqualityOperator" : "ArithmeticOperator";
    Span part = at(binary.at(), operator.symbol().length());
    return others.stream().map(other -> new Edit(mutator, binary.span(), part, other)).toList();
  }

  private static @Nullable Edit ofLiteral(SyntaxNode node, Source source) {
    Span span = node.span();
    if (node instanceof Expr.Bool bool) {
      return whole("BooleanLiteral", span, Boolean.toString(!bool.value()));
    } else if (node instanceof Expr.Int number
        && number.value() >= 0
        && number.value() < Long.MAX_VALUE) {
      return whole("IntegerLiteral", span, inBaseOf(source.text(span), number.value() + 1));
    } else if (node instanceof Expr.Text text && text.value().length == 0) {
      return whole("StringLiteral", span, "\"mutated\"");
    } else if (isText(node)) {
      return whole("StringLiteral", span, "\"\"");
    } else if (node instanceof Expr.Container container && !container.items().isEmpty()) {
      return switch (container.kind()) {
        case VEC -> whole("ArrayDeclaration", span, "[]");
        case TUP -> whole("ArrayDeclaration", span, "()");
        case SET -> whole("ArrayDeclaration", span, "$set()");
        case MAP -> whole("ObjectLiteral", span, "{}");
      };
    }
    return null;
  }

  private static String inBaseOf(String literal, long value) {
    String prefix = literal.substring(0, Math.min(2, literal.length()));
    return switch (prefix.toLowerCase(Locale.ROOT)) {
      case "0x" -> prefix + Long.toHexString(value).toUpperCase(Locale.ROOT);
      case "0o" -> prefix + Long.toOctalString(value);
      case "0b" -> prefix + Long.toBinaryString(value);
      default -> Long.toString(value);
    };
  }

  private static @Nullable Edit ofStatement(Stmt statement) {
    if (statement instanceof Stmt.Block block && !block.statements().isEmpty()) {
      return whole("BlockStatement", block.span(), "{}");
    } else if (statement instanceof Stmt.Expression expression && isCall(expression.value())) {
      return whole("CallStatement", statement.span(), ";");
    } else if (statement instanceof Stmt.Return exit && !exit.values().isEmpty()) {
      List<Expr> values = exit.values();
      Expr first = values.get(0);
      Span span = new Span(first.span().start(), values.get(values.size() - 1).span().end());
      // A bool is flipped anyway, and null would mostly stand in well for false.
      return values.size() == 1 && first instanceof Expr.Bool
          ? null
          : whole(
              "ReturnValue", span, values.size() == 1 && first instanceof Expr.Null ? "0" : "null");
    }
    return null;
  }

  private static boolean isCall(Expr expr) {
    return expr instanceof Expr.Call
        || expr instanceof Expr.MethodCall
        || (expr instanceof Expr.Super method && method.arguments() != null)
        || (expr instanceof Expr.Try guarded && isCall(guarded.operand()));
  }

  private static boolean isText(SyntaxNode node) {
    return node instanceof Expr.Text || node instanceof Expr.Template;
  }

  private static boolean isInt(Expr expr, long value) {
    return expr instanceof Expr.Int number && number.value() == value;
  }

  private static Span at(int start, int length) {
    return new Span(start, start + length);
  }
}
