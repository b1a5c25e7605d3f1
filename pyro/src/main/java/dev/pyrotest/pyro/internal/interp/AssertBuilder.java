package dev.pyrotest.pyro.internal.interp;

import dev.pyrotest.pyro.internal.tree.Check;
import dev.pyrotest.pyro.internal.tree.Constant;
import dev.pyrotest.pyro.internal.tree.Local;
import dev.pyrotest.pyro.internal.tree.LocalGet;
import dev.pyrotest.pyro.internal.tree.LocalSet;
import dev.pyrotest.pyro.internal.tree.Op;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.syntax.AssertOperands;
import dev.pyrotest.pyro.syntax.Expr;
import dev.pyrotest.pyro.syntax.Stmt;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** Translates an {@code assert} so that it keeps the values that would explain its failure. */
final class AssertBuilder {
  /** In the temporary of an operand that a logical operator has skipped. */
  private static final Constant SKIPPED = new Constant(new Object());

  private AssertBuilder() {}

  static void build(Slots scope, Stmt.Assert statement, StatementBuilder out) {
    List<Expr> operands = AssertOperands.of(statement.condition());
    IdentityHashMap<Expr, Local> watched = new IdentityHashMap<>(operands.size());
    Op[] kept = new Op[operands.size() + 1];
    boolean maySkip = false;
    for (int i = 0; i < operands.size(); i++) {
      Local local = scope.temporary();
      watched.put(operands.get(i), local);
      kept[i] = new LocalGet(local);
      if (maySkip) {
        out.add(new LocalSet(local, SKIPPED));
      }
      maySkip |= operands.get(i) instanceof Expr.Logical;
    }
    ExpressionBuilder expressions = new ExpressionBuilder(scope, watched);
    Op condition = expressions.build(statement.condition());
    Expr message = statement.message();
    kept[operands.size()] = message == null ? Constant.NULL : expressions.build(message);
    Unit unit = scope.unit;
    Op failure =
        scope.apply(
            statement.span(),
            values -> {
              throw failure(unit, statement, operands, values);
            },
            kept);
    out.add(new Check(scope.vm, condition, failure));
  }

  /** The values are those of the operands, and then that of the message. */
  private static Panic failure(
      Unit unit, Stmt.Assert statement, List<Expr> operands, Object[] values) {
    List<Panic.Operand> evaluated = new ArrayList<>();
    for (int i = 0; i < operands.size(); i++) {
      if (values[i] != SKIPPED.value) {
        evaluated.add(new Panic.Operand(operands.get(i), values[i]));
      }
    }
    Object message = values[operands.size()];
    Vm vm = unit.vm();
    String text =
        message == Nil.NIL ? "assertion failed" : vm.library().stringify(vm, message).toString();
    int nul = text.indexOf('\0');
    return new Panic(
        nul < 0 ? text : text.substring(0, nul),
        new Panic.Assertion(unit.source(), statement, evaluated));
  }
}
