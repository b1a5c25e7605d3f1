package dev.pyrotest.runner.declaration;

import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Type;
import dev.pyrotest.pyro.syntax.BinaryOperator;
import dev.pyrotest.pyro.syntax.Expr;
import java.util.Arrays;

/**
 * Evaluates constant expressions. It is stricter than Pyro, since a condition that is false by
 * mistake hides a test: both sides of {@code &&} and {@code ||} are checked, only bools are true or
 * false, and values of different types do not compare.
 */
final class Evaluator {
  private final Constants constants;

  Evaluator(Constants constants) {
    this.constants = constants;
  }

  boolean test(Expr expr) throws DeclarationError {
    Object value = evaluate(expr);
    if (value instanceof Boolean truth) {
      return truth;
    }
    throw new DeclarationError(
        expr, "a condition must be true or false, but this is of type " + Type.nameOf(value));
  }

  Object evaluate(Expr expr) throws DeclarationError {
    if (expr instanceof Expr.Bool literal) {
      return literal.value();
    } else if (expr instanceof Expr.Int literal) {
      return literal.value();
    } else if (expr instanceof Expr.Real literal) {
      return literal.value();
    } else if (expr instanceof Expr.Text literal) {
      return Str.wrap(literal.value());
    } else if (expr instanceof Expr.Null) {
      return Nil.NIL;
    } else if (expr instanceof Expr.Group group) {
      return evaluate(group.inner());
    } else if (expr instanceof Expr.Name name) {
      return constants.valueOf(name);
    } else if (expr instanceof Expr.Unary unary) {
      return unary(unary);
    } else if (expr instanceof Expr.Logical logical) {
      return logical(logical);
    } else if (expr instanceof Expr.Binary binary) {
      return binary(binary);
    }
    throw notConstant(expr);
  }

  private Object unary(Expr.Unary unary) throws DeclarationError {
    if (unary.operator() == Expr.Unary.Operator.NOT) {
      return !test(unary.operand());
    } else if (unary.operator() == Expr.Unary.Operator.NEGATE) {
      Object operand = evaluate(unary.operand());
      if (operand instanceof Long whole) {
        return -whole;
      } else if (operand instanceof Double real) {
        return -real;
      }
    }
    throw notConstant(unary);
  }

  private boolean logical(Expr.Logical logical) throws DeclarationError {
    boolean left = test(logical.left());
    boolean right = test(logical.right());
    return switch (logical.operator()) {
      case AND -> left && right;
      case OR -> left || right;
      case IF_NULL, IF_ERR -> throw notConstant(logical);
    };
  }

  private Object binary(Expr.Binary binary) throws DeclarationError {
    Object left = evaluate(binary.left());
    Object right = evaluate(binary.right());
    return switch (binary.operator()) {
      case EQUAL -> equal(binary, left, right);
      case NOT_EQUAL -> !equal(binary, left, right);
      case LESS -> order(binary, left, right) < 0;
      case LESS_EQUAL -> order(binary, left, right) <= 0;
      case GREATER -> order(binary, left, right) > 0;
      case GREATER_EQUAL -> order(binary, left, right) >= 0;
      case ADD, SUBTRACT, MULTIPLY -> arithmetic(binary, left, right);
      default -> throw notConstant(binary);
    };
  }

  private static Object arithmetic(Expr.Binary binary, Object left, Object right)
      throws DeclarationError {
    BinaryOperator operator = binary.operator();
    if (left instanceof Long a && right instanceof Long b) {
      return operator == BinaryOperator.MULTIPLY
          ? a * b
          : a + (operator == BinaryOperator.ADD ? b : -b);
    } else if (left instanceof Number a && right instanceof Number b) {
      double x = a.doubleValue();
      double y = b.doubleValue();
      return operator == BinaryOperator.MULTIPLY
          ? x * y
          : x + (operator == BinaryOperator.ADD ? y : -y);
    } else if (left instanceof Str a && right instanceof Str b && operator == BinaryOperator.ADD) {
      return a.concat(b);
    }
    throw mismatch(binary, left, right);
  }

  private static boolean equal(Expr.Binary binary, Object left, Object right)
      throws DeclarationError {
    boolean bools = left instanceof Boolean && right instanceof Boolean;
    return (bools || left == Nil.NIL || right == Nil.NIL)
        ? left.equals(right)
        : order(binary, left, right) == 0;
  }

  private static int order(Expr.Binary binary, Object left, Object right) throws DeclarationError {
    if (left instanceof Long a && right instanceof Long b) {
      return a.compareTo(b);
    } else if (left instanceof Number a && right instanceof Number b) {
      // Adding zero makes -0.0 equal to 0.0.
      return Double.compare(a.doubleValue() + 0.0, b.doubleValue() + 0.0);
    } else if (left instanceof Str a && right instanceof Str b) {
      return Arrays.compare(a.bytes(), b.bytes());
    }
    throw mismatch(binary, left, right);
  }

  private static DeclarationError mismatch(Expr.Binary binary, Object left, Object right) {
    return new DeclarationError(
        binary.at(),
        "cannot apply '"
            + binary.operator().symbol()
            + "' to "
            + Type.nameOf(left)
            + " and "
            + Type.nameOf(right));
  }

  private static DeclarationError notConstant(Expr expr) {
    return new DeclarationError(
        expr,
        "not a constant expression: use literals, this file's 'comptime const' values, platform"
            + " names, comparisons, '&&', '||' and '!'");
  }
}
