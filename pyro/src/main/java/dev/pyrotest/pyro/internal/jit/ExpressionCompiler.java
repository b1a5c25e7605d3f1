package dev.pyrotest.pyro.internal.jit;

import dev.pyrotest.pyro.internal.tree.Apply;
import dev.pyrotest.pyro.internal.tree.Binary;
import dev.pyrotest.pyro.internal.tree.Call;
import dev.pyrotest.pyro.internal.tree.CellAccess;
import dev.pyrotest.pyro.internal.tree.Conditional;
import dev.pyrotest.pyro.internal.tree.Constant;
import dev.pyrotest.pyro.internal.tree.FieldAccess;
import dev.pyrotest.pyro.internal.tree.GlobalAccess;
import dev.pyrotest.pyro.internal.tree.IndexAccess;
import dev.pyrotest.pyro.internal.tree.Kind;
import dev.pyrotest.pyro.internal.tree.LocalGet;
import dev.pyrotest.pyro.internal.tree.LocalSet;
import dev.pyrotest.pyro.internal.tree.Logical;
import dev.pyrotest.pyro.internal.tree.MemberGet;
import dev.pyrotest.pyro.internal.tree.MethodCall;
import dev.pyrotest.pyro.internal.tree.Op;
import dev.pyrotest.pyro.internal.tree.Then;
import dev.pyrotest.pyro.internal.tree.Try;
import dev.pyrotest.pyro.internal.tree.Unary;
import dev.pyrotest.pyro.internal.tree.Unpacked;
import dev.pyrotest.pyro.runtime.Comparisons;
import dev.pyrotest.pyro.runtime.Err;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.Rune;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Unwind;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.syntax.Expr;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/**
 * Compiles expressions. Every operand is first put in a JVM local, so the operand stack is empty at
 * each branch and each {@code try}.
 */
final class ExpressionCompiler {
  private final Emitter code;
  private final Registers registers;
  private final Forecast forecast;
  private final StatementCompiler statements;
  private final OperatorCompiler operators;
  private final AccessCompiler accesses;
  private final CallCompiler calls;

  ExpressionCompiler(
      Vm vm, Emitter code, Registers registers, Forecast forecast, StatementCompiler statements) {
    this.code = code;
    this.registers = registers;
    this.forecast = forecast;
    this.statements = statements;
    operators = new OperatorCompiler(code, registers, forecast);
    accesses = new AccessCompiler(code, registers);
    calls = new CallCompiler(vm, code, registers);
  }

  /** Evaluates an expression to a place that later operands cannot change. */
  private Operand value(Op op) {
    if (op instanceof Constant constant) {
      return Operand.of(constant.value);
    } else if (op instanceof LocalGet get && !get.local.changesMidExpression) {
      return registers.home(get.local);
    } else if (op instanceof LocalSet set && !set.local.changesMidExpression) {
      compute(set, null);
      return registers.home(set.local);
    }
    Operand temporary = registers.allocate(forecast.form(op));
    compute(op, temporary);
    return temporary;
  }

  private @Nullable Operand valueIfAny(@Nullable Op op) {
    return op == null ? null : value(op);
  }

  private Operand[] values(Op[] ops) {
    Operand[] values = new Operand[ops.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = value(ops[i]);
    }
    return values;
  }

  /** Evaluates an expression into {@code target}, which it writes last, or just for its effects. */
  void compute(Op op, @Nullable Operand target) {
    int mark = registers.mark();
    if (op instanceof Constant constant) {
      registers.move(Operand.of(constant.value), target);
    } else if (op instanceof LocalGet get) {
      registers.move(registers.home(get.local), target);
    } else if (op instanceof LocalSet set) {
      compute(set.value, registers.home(set.local));
      registers.move(registers.home(set.local), target);
    } else if (isTest(op)) {
      computeChoice(op, new Constant(true), new Constant(false), target);
    } else if (op instanceof Binary binary) {
      operators.compute(binary, value(binary.left), value(binary.right), target);
    } else if (op instanceof Unary unary) {
      operators.compute(unary, value(unary.operand), target);
    } else if (op instanceof Conditional choice) {
      computeChoice(choice.condition, choice.then, choice.otherwise, target);
    } else if (op instanceof Logical logical) {
      computeLogical(logical, target);
    } else if (op instanceof Then then) {
      statements.compile(then.first);
      compute(then.value, target);
    } else if (op instanceof Try attempt) {
      computeTry(attempt, target);
    } else {
      push(op);
      registers.store(target);
    }
    registers.release(mark);
  }

  /** Evaluates an operation whose result is always boxed, onto the stack. */
  private void push(Op op) {
    if (op instanceof Call call) {
      calls.push(call, value(call.callee), value(call.self), values(call.arguments));
    } else if (op instanceof MethodCall call) {
      calls.push(call, value(call.receiver), values(call.arguments));
    } else if (op instanceof GlobalAccess access) {
      accesses.push(access, valueIfAny(access.value));
    } else if (op instanceof CellAccess access) {
      accesses.push(access, valueIfAny(access.value));
    } else if (op instanceof FieldAccess access) {
      accesses.push(access, value(access.receiver), valueIfAny(access.value));
    } else if (op instanceof IndexAccess access) {
      accesses.push(access, value(access.receiver), value(access.key), valueIfAny(access.value));
    } else if (op instanceof Unpacked part) {
      registers.pushReference(registers.home(part.items));
      code.type(Opcodes.CHECKCAST, Object[].class);
      code.pushInt(part.index);
      code.op(Opcodes.AALOAD);
    } else if (op instanceof MemberGet access) {
      accesses.push(access, value(access.receiver));
    } else {
      Apply apply = (Apply) op;
      calls.push(apply, values(apply.operands));
    }
  }

  private static boolean isTest(Op op) {
    return (op instanceof Binary binary && binary.operator.isPredicate())
        || (op instanceof Unary unary
            && (unary.operator == Expr.Unary.Operator.NOT || testedClass(unary) != null));
  }

  private static @Nullable Class<?> testedClass(Unary unary) {
    return switch (unary.operator) {
      case IS_ERR -> Err.class;
      case IS_STR -> Str.class;
      case IS_RUNE -> Rune.class;
      case IS_I64 -> Long.class;
      case IS_F64 -> Double.class;
      default -> null;
    };
  }

  /** Jumps to {@code target} if the expression's truth equals {@code when}. */
  void branch(Op op, boolean when, Label target) {
    int mark = registers.mark();
    if (op instanceof Binary binary && isTest(op)) {
      operators.branch(binary, value(binary.left), value(binary.right), when, target);
    } else if (op instanceof Unary unary && unary.operator == Expr.Unary.Operator.NOT) {
      branch(unary.operand, !when, target);
    } else if (op instanceof Unary unary && isTest(op)) {
      registers.push(value(unary.operand));
      code.type(Opcodes.INSTANCEOF, Objects.requireNonNull(testedClass(unary)));
      code.jump(when ? Opcodes.IFNE : Opcodes.IFEQ, target);
    } else if (op instanceof Then then) {
      statements.compile(then.first);
      branch(then.value, when, target);
    } else if (op instanceof Logical logical && isOnTruth(logical)) {
      branchLogical(logical, when, target);
    } else {
      branchOnTruth(value(op), when, target);
    }
    registers.release(mark);
  }

  private static boolean isOnTruth(Logical logical) {
    return logical.operator == Expr.Logical.Operator.AND
        || logical.operator == Expr.Logical.Operator.OR;
  }

  private void branchOnTruth(Operand value, boolean when, Label target) {
    registers.push(value);
    code.callStatic(Comparisons.class, "isTruthy", "(O)Z");
    code.jump(when ? Opcodes.IFNE : Opcodes.IFEQ, target);
  }

  private void branchLogical(Logical logical, boolean when, Label target) {
    boolean deciding = logical.operator == Expr.Logical.Operator.OR;
    Label right = new Label();
    Label end = new Label();
    branch(logical.left, !deciding, right);
    statements.compile(logical.skipped);
    code.jump(Opcodes.GOTO, deciding == when ? target : end);
    code.mark(right);
    branch(logical.right, when, target);
    code.mark(end);
  }

  private void computeLogical(Logical logical, @Nullable Operand target) {
    Operand left = value(logical.left);
    Label right = new Label();
    Label end = new Label();
    if (isOnTruth(logical)) {
      branchOnTruth(left, logical.operator == Expr.Logical.Operator.AND, right);
    } else if (logical.operator == Expr.Logical.Operator.IF_ERR) {
      registers.pushReference(left);
      code.type(Opcodes.INSTANCEOF, Err.class);
      code.jump(Opcodes.IFNE, right);
    } else {
      registers.pushReference(left);
      code.push(Nil.NIL, Object.class);
      code.jump(Opcodes.IF_ACMPEQ, right);
    }
    statements.compile(logical.skipped);
    registers.move(left, target);
    code.jump(Opcodes.GOTO, end);
    code.mark(right);
    compute(logical.right, target);
    code.mark(end);
  }

  private void computeChoice(Op condition, Op then, Op otherwise, @Nullable Operand target) {
    Label falsy = new Label();
    Label end = new Label();
    branch(condition, false, falsy);
    compute(then, target);
    code.jump(Opcodes.GOTO, end);
    code.mark(falsy);
    compute(otherwise, target);
    code.mark(end);
  }

  private void computeTry(Try attempt, @Nullable Operand target) {
    Label start = new Label();
    Label end = new Label();
    Label after = new Label();
    int depth = saveDepth();
    code.mark(start);
    code.op(Opcodes.NOP); // A handler's range may not be empty.
    compute(attempt.operand, target);
    code.mark(end);
    statements.compile(attempt.onValue);
    code.jump(Opcodes.GOTO, after);
    beginHandler(start, end, new Label(), Unwind.class);
    code.push(attempt, Try.class);
    code.op(Opcodes.SWAP);
    code.local(Opcodes.ILOAD, depth); // stack: attempt, thrown, depth
    code.call(Try.class, "caught", "(TI)O");
    registers.store(target);
    statements.compile(attempt.onPanic);
    code.mark(after);
  }

  /** Keeps the depth of calls in a new JVM local, for a handler. */
  int saveDepth() {
    int slot = registers.allocate(Kind.OTHER).ref();
    code.pushVm();
    code.call(Vm.class, "depth", "()I");
    code.local(Opcodes.ISTORE, slot);
    return slot;
  }

  /** Starts a handler for {@code thrown} and for stack overflows, with a Throwable on the stack. */
  void beginHandler(Label start, Label end, Label handler, Class<?> thrown) {
    code.handle(start, end, handler, thrown);
    code.handle(start, end, handler, StackOverflowError.class);
    code.mark(handler);
  }
}
