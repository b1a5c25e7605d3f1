package dev.pyrotest.runner.internal.testing;

import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.Rune;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Tup;
import dev.pyrotest.pyro.runtime.Unwind;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.syntax.Expr;
import dev.pyrotest.runner.internal.testing.explain.Contrast;
import dev.pyrotest.runner.internal.testing.explain.FailedAssert;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Has the library put into words the values that a failed {@code assert} captured. */
final class AssertValues {
  private AssertValues() {}

  static FailedAssert read(Vm vm, String message, Panic.Assertion assertion) {
    IdentityHashMap<Expr, String> shown = new IdentityHashMap<>();
    Contrast contrast;
    try {
      contrast = vm.protect(() -> describe(vm, assertion, shown));
    } catch (Unwind unexplained) {
      // Comparing the parts ran a class's == method, which went wrong, or the time ran out.
      contrast = Contrast.NONE;
    }
    return new FailedAssert(assertion.source(), assertion.statement(), message, shown, contrast);
  }

  private static Contrast describe(Vm vm, Panic.Assertion assertion, Map<Expr, String> shown) {
    IdentityHashMap<Expr, Object> values = new IdentityHashMap<>();
    for (Panic.Operand operand : assertion.operands()) {
      values.put(operand.expression(), operand.value());
      shown.put(
          operand.expression(),
          PyroLibrary.call(vm, "_printer", "show", operand.value()).toString());
    }
    Expr.Binary equality = FailedAssert.decidingEquality(assertion.statement(), shown);
    Object left = equality == null ? null : valueOf(equality.left(), values);
    Object right = equality == null ? null : valueOf(equality.right(), values);
    if (left == null || right == null) {
      return Contrast.NONE;
    }
    Object[] parts = ((Tup) PyroLibrary.call(vm, "_contrast", "of_operands", left, right)).items();
    return new Contrast(
        parts[0].toString(),
        parts[1] instanceof Str ? parts[1].toString() : null,
        parts[2] instanceof Str ? parts[2].toString() : null);
  }

  /** Literals are not captured, since their values are in the tree. */
  private static @Nullable Object valueOf(Expr operand, Map<Expr, Object> captured) {
    if (operand instanceof Expr.Group group) {
      return valueOf(group.inner(), captured);
    } else if (operand instanceof Expr.Text literal) {
      return Str.wrap(literal.value());
    } else if (operand instanceof Expr.Int literal) {
      return literal.value();
    } else if (operand instanceof Expr.Real literal) {
      return literal.value();
    } else if (operand instanceof Expr.Bool literal) {
      return literal.value();
    } else if (operand instanceof Expr.RuneLiteral literal) {
      return new Rune(literal.value());
    }
    return captured.get(operand);
  }
}
