package dev.pyrotest.pyro.internal.jit;

import dev.pyrotest.pyro.internal.tree.Action;
import dev.pyrotest.pyro.internal.tree.Binary;
import dev.pyrotest.pyro.internal.tree.Conditional;
import dev.pyrotest.pyro.internal.tree.Constant;
import dev.pyrotest.pyro.internal.tree.ForLoop;
import dev.pyrotest.pyro.internal.tree.Kind;
import dev.pyrotest.pyro.internal.tree.Local;
import dev.pyrotest.pyro.internal.tree.LocalGet;
import dev.pyrotest.pyro.internal.tree.LocalSet;
import dev.pyrotest.pyro.internal.tree.Then;
import dev.pyrotest.pyro.internal.tree.Unary;
import dev.pyrotest.pyro.syntax.Expr;
import java.util.IdentityHashMap;

/**
 * Predicts the kinds of values: from the tree's profile, or from literals where the code has not
 * run yet. A wrong prediction costs speed and never changes a result.
 */
final class Forecast {
  private final IdentityHashMap<Object, Kind> kinds = new IdentityHashMap<>();
  private final IdentityHashMap<Local, Kind> forms = new IdentityHashMap<>();

  /** The kinds that a binary operator's operands are expected to have. */
  record Operands(Kind left, Kind right) {
    boolean areNumbers() {
      return left.isNumber() && right.isNumber();
    }

    boolean areStrings() {
      return left == Kind.STR && right == Kind.STR;
    }

    boolean areLongs() {
      return left == Kind.LONG && right == Kind.LONG;
    }
  }

  Operands operands(Binary binary) {
    if (binary.rightKind != Kind.UNSEEN) {
      return new Operands(binary.leftKind, binary.rightKind);
    }
    Kind left = kind(binary.left);
    Kind right = kind(binary.right);
    Kind unknown = left != Kind.UNSEEN ? left : right != Kind.UNSEEN ? right : Kind.LONG;
    return new Operands(
        left == Kind.UNSEEN ? unknown : left, right == Kind.UNSEEN ? unknown : right);
  }

  /** The kind of number that a binary operator is expected to compute, or {@code OTHER}. */
  Kind result(Binary binary) {
    Operands operands = operands(binary);
    if (!operands.areNumbers() || binary.operator.isPredicate()) {
      return Kind.OTHER;
    }
    return switch (binary.operator) {
      case DIVIDE, POWER -> Kind.DOUBLE;
      case ADD, SUBTRACT, MULTIPLY, TRUNCATE_DIVIDE, PERCENT, REM ->
          operands.areLongs() ? Kind.LONG : Kind.DOUBLE;
      default -> operands.areLongs() ? Kind.LONG : Kind.OTHER;
    };
  }

  /** The kind of number that a negation is expected to compute, or {@code OTHER}. */
  Kind result(Unary unary) {
    Kind kind = unary.kind == Kind.UNSEEN ? kind(unary.operand) : unary.kind;
    return unary.operator == Expr.Unary.Operator.NEGATE && kind.isNumber() ? kind : Kind.OTHER;
  }

  /**
   * How to hold a local: split if any of its writers gives an unboxed number. One that only ever
   * receives boxed values stays boxed, so that passing them on allocates nothing.
   */
  Kind form(Local local) {
    Kind form = forms.putIfAbsent(local, Kind.OTHER);
    if (form == null) {
      form = Kind.OTHER;
      for (Action writer : local.writers) {
        form = wider(form, form(writer));
      }
      forms.put(local, form);
    }
    return form;
  }

  /**
   * The kind of unboxed number that an expression, or a loop's item, comes as; or {@code OTHER}.
   */
  Kind form(Action source) {
    if (source instanceof Binary binary) {
      return result(binary);
    } else if (source instanceof Unary unary) {
      return result(unary);
    } else if (source instanceof LocalGet get) {
      return form(get.local);
    } else if (source instanceof LocalSet set) {
      return form(set.local);
    } else if (source instanceof Then then) {
      return form(then.value);
    } else if (source instanceof Conditional choice) {
      return wider(form(choice.then), form(choice.otherwise));
    }
    return source instanceof ForLoop loop && loop.overRange ? Kind.LONG : Kind.OTHER;
  }

  private static Kind wider(Kind first, Kind second) {
    return first == Kind.DOUBLE || second == Kind.OTHER ? first : second;
  }

  private Kind kind(Action source) {
    Kind kind = kinds.putIfAbsent(source, Kind.UNSEEN);
    if (kind == null) {
      kind = infer(source);
      kinds.put(source, kind);
    }
    return kind;
  }

  private Kind infer(Action source) {
    if (source instanceof Constant constant) {
      return Kind.of(constant.value);
    } else if (source instanceof LocalSet set) {
      return kind(set.value);
    } else if (source instanceof Binary binary) {
      return result(binary);
    } else if (source instanceof LocalGet get && !get.local.writers.isEmpty()) {
      return kind(get.local.writers.get(0));
    }
    return source instanceof ForLoop loop && loop.overRange ? Kind.LONG : Kind.UNSEEN;
  }
}
