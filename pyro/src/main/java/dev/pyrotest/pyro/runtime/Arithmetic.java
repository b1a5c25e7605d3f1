package dev.pyrotest.pyro.runtime;

import dev.pyrotest.pyro.syntax.BinaryOperator;
import dev.pyrotest.pyro.syntax.Expr;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The operators that compute a value, on any operands. */
public final class Arithmetic {
  private Arithmetic() {}

  /** Applies an operator for which {@link BinaryOperator#isPredicate} does not hold. */
  public static Object apply(Vm vm, BinaryOperator operator, Object left, Object right) {
    if (left instanceof Long a && right instanceof Long b) {
      return onIntegers(operator, a, b);
    }
    Object result = null;
    if (operator == BinaryOperator.WRAPPING_ADD) {
      result = rawBits(left) + rawBits(right);
    } else if (left instanceof Number a && right instanceof Number b) {
      result = onFloats(operator, a.doubleValue(), b.doubleValue());
    } else if (operator == BinaryOperator.ADD) {
      result = concatenate(left, right);
    } else if (operator == BinaryOperator.MULTIPLY) {
      result = left instanceof Long ? repeat(right, left) : repeat(left, right);
    }
    return result == null ? overloaded(vm, operator, left, right) : result;
  }

  private static Object onIntegers(BinaryOperator operator, long a, long b) {
    return switch (operator) {
      case ADD -> (Object) Numbers.add(a, b);
      case SUBTRACT -> Numbers.subtract(a, b);
      case MULTIPLY -> Numbers.multiply(a, b);
      case DIVIDE -> Numbers.divide((double) a, (double) b);
      case TRUNCATE_DIVIDE -> Numbers.truncateDivide(a, b);
      case PERCENT, REM -> Numbers.remainder(a, b);
      case MOD -> Numbers.modulo(a, b);
      case POWER -> Numbers.power((double) a, (double) b);
      case AND -> a & b;
      case OR -> a | b;
      case XOR -> a ^ b;
      case SHIFT_LEFT -> a << b;
      case SHIFT_RIGHT -> a >> b;
      case WRAPPING_ADD -> a + b;
      default -> throw new IllegalArgumentException(operator.symbol());
    };
  }

  private static @Nullable Object onFloats(BinaryOperator operator, double a, double b) {
    return switch (operator) {
      case ADD -> (Object) (a + b);
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> Numbers.divide(a, b);
      case TRUNCATE_DIVIDE -> Numbers.truncateDivide(a, b);
      case PERCENT, REM -> Numbers.remainder(a, b);
      case POWER -> Numbers.power(a, b);
      default -> null;
    };
  }

  private static @Nullable Object concatenate(Object left, Object right) {
    Str leftText = asText(left);
    Str rightText = asText(right);
    if (leftText != null && rightText != null) {
      return leftText.concat(rightText);
    } else if (left instanceof Vec a && right instanceof Vec b) {
      return new Vec(join(a.items, a.size, b.items, b.size));
    } else if (left instanceof Tup a && right instanceof Tup b) {
      return new Tup(join(a.items(), a.items().length, b.items(), b.items().length));
    }
    return null;
  }

  private static Object[] join(Object[] first, int firstSize, Object[] second, int secondSize) {
    Object[] all = Arrays.copyOf(first, Str.checkedLength((long) firstSize + secondSize));
    System.arraycopy(second, 0, all, firstSize, secondSize);
    return all;
  }

  private static @Nullable Object repeat(Object value, Object times) {
    Str text = asText(value);
    if (text == null || !(times instanceof Long count)) {
      return null;
    }
    if (count < 0) {
      String noun = value instanceof Rune ? "rune" : "string";
      throw new Panic("cannot multiply a " + noun + " by a negative integer");
    }
    return text.repeat(count);
  }

  private static @Nullable Str asText(Object value) {
    return value instanceof Str str ? str : value instanceof Rune rune ? rune.toStr() : null;
  }

  /** Calls the left operand's method for the operator, or else the right one's. */
  static Object overloaded(Vm vm, BinaryOperator operator, Object left, Object right) {
    Callable method = Members.findMethod(vm, left, operator.leftMethod());
    if (method != null) {
      return method.call1(vm, left, right);
    }
    method = Members.findMethod(vm, right, operator.rightMethod());
    if (method != null) {
      return method.call1(vm, right, left);
    }
    String types = "'" + Type.nameOf(left) + "' and '" + Type.nameOf(right) + "'";
    throw new Panic("invalid operand types for '" + operator.symbol() + "' operator: " + types);
  }

  /** The 64 bits that the reference reads where it takes a value for an i64 without checking. */
  static long rawBits(Object value) {
    if (value instanceof Long number) {
      return number;
    } else if (value instanceof Rune rune) {
      return rune.value();
    } else if (value instanceof Double number) {
      return Double.doubleToRawLongBits(number);
    } else if (value instanceof Boolean bool) {
      return bool ? 1 : 0;
    } else if (value instanceof Str str) {
      // There an address, which equal strings share.
      return str.hash();
    }
    return value == Nil.NIL ? 0 : System.identityHashCode(value);
  }

  public static Object apply(Vm vm, Expr.Unary.Operator operator, Object operand) {
    return switch (operator) {
      case NEGATE -> negate(vm, operand);
      case PLUS -> operand instanceof Number ? operand : overloaded(vm, "+", "plus", operand);
      case COMPLEMENT -> operand instanceof Long n ? ~n : overloaded(vm, "~", "tilde", operand);
      case NOT -> !Comparisons.isTruthy(operand);
      case IS_ERR -> operand instanceof Err;
      case IS_STR -> operand instanceof Str;
      case IS_RUNE -> operand instanceof Rune;
      case IS_I64 -> operand instanceof Long;
      case IS_F64 -> operand instanceof Double;
      case STR -> vm.library().stringify(vm, operand);
    };
  }

  private static Object negate(Vm vm, Object operand) {
    if (operand instanceof Long number) {
      return -number;
    }
    return operand instanceof Double number ? -number : overloaded(vm, "-", "minus", operand);
  }

  private static Object overloaded(Vm vm, String symbol, String word, Object operand) {
    Callable method = Members.findMethod(vm, operand, "$op_unary_" + word);
    if (method == null) {
      throw new Panic(
          "invalid operand type for unary '"
              + symbol
              + "' operator: '"
              + Type.nameOf(operand)
              + "'");
    }
    return method.call0(vm, operand);
  }
}
