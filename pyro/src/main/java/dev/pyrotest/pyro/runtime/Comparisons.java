package dev.pyrotest.pyro.runtime;

import dev.pyrotest.pyro.syntax.BinaryOperator;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Truth, equality, order and membership. */
public final class Comparisons {
  /** The result of a comparison with NaN. */
  private static final int UNORDERED = 2;

  private Comparisons() {}

  /** Everything is truthy but false, null and errors. */
  public static boolean isTruthy(Object value) {
    return value instanceof Boolean bool ? bool : value != Nil.NIL && !(value instanceof Err);
  }

  /** Applies an operator for which {@link BinaryOperator#isPredicate} holds. */
  public static boolean test(Vm vm, BinaryOperator operator, Object left, Object right) {
    return switch (operator) {
      case EQUAL -> equal(vm, left, right);
      case NOT_EQUAL -> !equal(vm, left, right);
      case IN -> contains(vm, right, left);
      default -> ordered(vm, operator, left, right);
    };
  }

  public static boolean equal(Vm vm, Object left, Object right) {
    if (left instanceof Long a && right instanceof Long b) {
      return a.longValue() == b.longValue();
    } else if (left instanceof Str a && right instanceof Str b) {
      return a.equals(b);
    } else if (left instanceof Rune a && right instanceof Rune b) {
      return a.bits() == b.bits();
    } else if (left instanceof Long a && right instanceof Rune b) {
      return a == b.value();
    }
    return equalOthers(vm, left, right);
  }

  private static boolean equalOthers(Vm vm, Object left, Object right) {
    if (left instanceof Instance || right instanceof Instance) {
      return equalInstances(vm, left, right);
    } else if (isNumeric(left) && isNumeric(right)) {
      return compareNumbers(left, right) == 0;
    } else if (left instanceof Tup a && right instanceof Tup b) {
      return equalTuples(vm, a.items(), b.items());
    } else if (left instanceof PyroSet a && right instanceof PyroSet b) {
      return equalSets(vm, a, b);
    }
    return left instanceof Boolean ? left.equals(right) : left == right;
  }

  private static boolean equalInstances(Vm vm, Object left, Object right) {
    Callable method = equalsMethod(left);
    if (method != null) {
      return isTruthy(method.call1(vm, left, right));
    }
    method = equalsMethod(right);
    return method == null ? left == right : isTruthy(method.call1(vm, right, left));
  }

  private static @Nullable Callable equalsMethod(Object value) {
    return value instanceof Instance instance ? instance.pyroClass.equality() : null;
  }

  private static boolean equalTuples(Vm vm, Object[] left, Object[] right) {
    int outer = vm.enter();
    boolean same = left.length == right.length;
    for (int i = 0; same && i < left.length; i++) {
      same = equal(vm, left[i], right[i]);
    }
    vm.leave(outer);
    return same;
  }

  private static boolean equalSets(Vm vm, PyroSet left, PyroSet right) {
    int outer = vm.enter();
    boolean same = left.size() == right.size();
    for (int position = 0; same && position < left.end(); position++) {
      Object item = left.keyAt(position);
      same = item == null || right.contains(vm, item);
    }
    vm.leave(outer);
    return same;
  }

  public static boolean less(Vm vm, Object left, Object right) {
    return (left instanceof Long a && right instanceof Long b)
        ? a < b
        : ordered(vm, BinaryOperator.LESS, left, right);
  }

  /** Applies one of the four operators of order. */
  public static boolean ordered(Vm vm, BinaryOperator operator, Object left, Object right) {
    int order;
    if (left instanceof Long a && right instanceof Long b) {
      order = Long.compare(a, b);
    } else if (isNumeric(left) && isNumeric(right)) {
      order = compareNumbers(left, right);
    } else if (left instanceof Str a && right instanceof Str b) {
      // Bytes compare as signed, as the reference's do on x86-64.
      order = Integer.signum(Arrays.compare(a.bytes(), b.bytes()));
    } else if (left instanceof Tup a && right instanceof Tup b) {
      order = compareTuples(vm, a.items(), b.items());
    } else {
      return isTruthy(Arithmetic.overloaded(vm, operator, left, right));
    }
    return switch (order) {
      case -1 -> operator == BinaryOperator.LESS || operator == BinaryOperator.LESS_EQUAL;
      case 0 -> operator == BinaryOperator.LESS_EQUAL || operator == BinaryOperator.GREATER_EQUAL;
      case 1 -> operator == BinaryOperator.GREATER || operator == BinaryOperator.GREATER_EQUAL;
      default -> false;
    };
  }

  private static int compareTuples(Vm vm, Object[] left, Object[] right) {
    int outer = vm.enter();
    int order = 0;
    for (int i = 0; order == 0 && i < Math.min(left.length, right.length); i++) {
      if (left[i] instanceof Long a && right[i] instanceof Long b) {
        order = Long.compare(a, b);
      } else if (less(vm, left[i], right[i])) {
        order = -1;
      } else if (ordered(vm, BinaryOperator.GREATER, left[i], right[i])) {
        order = 1;
      }
    }
    vm.leave(outer);
    return order == 0 ? Integer.signum(left.length - right.length) : order;
  }

  private static boolean isNumeric(Object value) {
    return value instanceof Long || value instanceof Double || value instanceof Rune;
  }

  private static int compareNumbers(Object left, Object right) {
    if (left instanceof Double a) {
      if (right instanceof Double b) {
        return a < b ? -1 : a > b ? 1 : a.doubleValue() == b.doubleValue() ? 0 : UNORDERED;
      }
      return -compare(Arithmetic.rawBits(right), a);
    }
    long a = Arithmetic.rawBits(left);
    return right instanceof Double b ? compare(a, b) : Long.compare(a, Arithmetic.rawBits(right));
  }

  /** Compares exactly, where converting either operand could round: -1, 0, 1, or 2 for NaN. */
  static int compare(long integer, double real) {
    if (Double.isNaN(real)) {
      return UNORDERED;
    } else if (real >= 0x1p63 || real < -0x1p63) {
      return real > 0 ? -1 : 1;
    }
    long whole = (long) real;
    return integer != whole ? Long.compare(integer, whole) : (int) Math.signum(whole - real);
  }

  /** The value of {@code item in container}. */
  public static boolean contains(Vm vm, Object container, Object item) {
    if (container instanceof Table table) {
      return table.contains(vm, item);
    }
    Callable method = Members.findMethod(vm, container, "$contains");
    if (method == null) {
      throw new Panic(
          "invalid operand type for 'in' operator: '"
              + Type.nameOf(container)
              + "' has no $contains() method");
    }
    return isTruthy(method.call1(vm, container, item));
  }
}
