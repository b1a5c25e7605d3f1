package dev.pyrotest.pyro.internal.jit;

import dev.pyrotest.pyro.internal.tree.Binary;
import dev.pyrotest.pyro.internal.tree.Kind;
import dev.pyrotest.pyro.internal.tree.Unary;
import dev.pyrotest.pyro.runtime.Comparisons;
import dev.pyrotest.pyro.runtime.Instance;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.Numbers;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.syntax.BinaryOperator;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/**
 * Compiles operators: unboxed for the numbers that are forecast, and through the tree for the rest.
 */
final class OperatorCompiler {
  private final Emitter code;
  private final Registers registers;
  private final Forecast forecast;

  OperatorCompiler(Emitter code, Registers registers, Forecast forecast) {
    this.code = code;
    this.registers = registers;
    this.forecast = forecast;
  }

  void compute(Binary binary, Operand left, Operand right, @Nullable Operand target) {
    Kind result = forecast.result(binary);
    Label end = new Label();
    if (result.isNumber()) {
      Forecast.Operands kinds = forecast.operands(binary);
      Label other = new Label();
      registers.require(left, kinds.left(), other);
      registers.require(right, kinds.right(), other);
      pushAs(left, kinds.left(), result);
      pushAs(right, kinds.right(), result);
      if (result == Kind.LONG) {
        onLongs(binary);
      } else {
        onDoubles(binary);
      }
      registers.storeNumber(result, target);
      code.jump(Opcodes.GOTO, end);
      code.mark(other);
    } else if (binary.operator == BinaryOperator.ADD && forecast.operands(binary).areStrings()) {
      Label other = new Label();
      pushStrings(left, right, other);
      code.at(binary.site);
      code.call(Str.class, "concat", "(R)R");
      registers.store(target);
      code.jump(Opcodes.GOTO, end);
      code.mark(other);
    }
    code.push(binary, Binary.class);
    registers.push(left);
    registers.push(right);
    code.call(Binary.class, "apply", "(OO)O");
    registers.store(target);
    code.mark(end);
  }

  private void pushStrings(Operand left, Operand right, Label otherwise) {
    registers.require(left, Kind.STR, otherwise);
    registers.require(right, Kind.STR, otherwise);
    registers.pushStr(left);
    registers.pushStr(right);
  }

  private void pushAs(Operand value, Kind kind, Kind wanted) {
    registers.pushNumber(value, kind);
    if (kind != wanted) {
      code.op(Opcodes.L2D);
    }
  }

  private void onLongs(Binary binary) {
    switch (binary.operator) {
      case ADD -> checked(binary, "add", "(JJ)J");
      case SUBTRACT -> checked(binary, "subtract", "(JJ)J");
      case MULTIPLY -> checked(binary, "multiply", "(JJ)J");
      case TRUNCATE_DIVIDE -> checked(binary, "truncateDivide", "(JJ)J");
      case PERCENT, REM -> checked(binary, "remainder", "(JJ)J");
      case MOD -> checked(binary, "modulo", "(JJ)J");
      case AND -> code.op(Opcodes.LAND);
      case OR -> code.op(Opcodes.LOR);
      case XOR -> code.op(Opcodes.LXOR);
      case WRAPPING_ADD -> code.op(Opcodes.LADD);
      case SHIFT_LEFT, SHIFT_RIGHT -> {
        code.op(Opcodes.L2I);
        code.op(binary.operator == BinaryOperator.SHIFT_LEFT ? Opcodes.LSHL : Opcodes.LSHR);
      }
      default -> throw new IllegalArgumentException(binary.operator.symbol());
    }
  }

  private void onDoubles(Binary binary) {
    switch (binary.operator) {
      case ADD -> code.op(Opcodes.DADD);
      case SUBTRACT -> code.op(Opcodes.DSUB);
      case MULTIPLY -> code.op(Opcodes.DMUL);
      case DIVIDE -> checked(binary, "divide", "(DD)D");
      case TRUNCATE_DIVIDE -> checked(binary, "truncateDivide", "(DD)D");
      case PERCENT, REM -> checked(binary, "remainder", "(DD)D");
      case POWER -> checked(binary, "power", "(DD)D");
      default -> throw new IllegalArgumentException(binary.operator.symbol());
    }
  }

  private void checked(Binary binary, String method, String signature) {
    code.at(binary.site);
    code.callStatic(Numbers.class, method, signature);
  }

  void compute(Unary unary, Operand operand, @Nullable Operand target) {
    Kind kind = forecast.result(unary);
    Label end = new Label();
    if (kind.isNumber()) {
      Label other = new Label();
      registers.require(operand, kind, other);
      registers.pushNumber(operand, kind);
      code.op(kind == Kind.LONG ? Opcodes.LNEG : Opcodes.DNEG);
      registers.storeNumber(kind, target);
      code.jump(Opcodes.GOTO, end);
      code.mark(other);
    }
    code.push(unary, Unary.class);
    registers.push(operand);
    code.call(Unary.class, "apply", "(O)O");
    registers.store(target);
    code.mark(end);
  }

  /** Jumps to {@code target} if the result of a predicate equals {@code when}. */
  void branch(Binary binary, Operand left, Operand right, boolean when, Label target) {
    Forecast.Operands kinds = forecast.operands(binary);
    BinaryOperator operator = binary.operator;
    boolean isEquality = operator == BinaryOperator.EQUAL || operator == BinaryOperator.NOT_EQUAL;
    int onEqual = when == (operator == BinaryOperator.EQUAL) ? Opcodes.IFNE : Opcodes.IFEQ;
    int onTrue = when ? Opcodes.IFNE : Opcodes.IFEQ;
    if (operator == BinaryOperator.IN) {
      callComparison(binary, "contains", right, left);
      code.jump(onTrue, target);
      return;
    }
    Label other = new Label();
    Label end = new Label();
    if (kinds.left().isIntegral() && kinds.right().isIntegral()) {
      registers.require(left, kinds.left(), other);
      registers.require(right, kinds.right(), other);
      registers.pushNumber(left, kinds.left());
      registers.pushNumber(right, kinds.right());
      compareAndJump(operator, Kind.LONG, when, target);
    } else if (kinds.areNumbers()) {
      requireExactly(left, kinds.left(), Kind.DOUBLE, other);
      requireExactly(right, kinds.right(), Kind.DOUBLE, other);
      pushAs(left, kinds.left(), Kind.DOUBLE);
      pushAs(right, kinds.right(), Kind.DOUBLE);
      compareAndJump(operator, Kind.DOUBLE, when, target);
    } else if (isEquality && equalsPlainly(right.constant())) {
      registers.pushReference(left);
      code.type(Opcodes.INSTANCEOF, Instance.class);
      code.jump(Opcodes.IFNE, other);
      registers.pushReference(right);
      registers.pushReference(left);
      code.call(Object.class, "equals", "(O)Z");
      code.jump(onEqual, target);
    } else if (isEquality && kinds.areStrings()) {
      pushStrings(left, right, other);
      code.call(Str.class, "equals", "(O)Z");
      code.jump(onEqual, target);
    } else if (isEquality) {
      callComparison(binary, "equal", left, right);
      code.jump(onEqual, target);
      return;
    } else {
      code.jump(Opcodes.GOTO, other);
    }
    code.jump(Opcodes.GOTO, end);
    code.mark(other);
    code.push(binary, Binary.class);
    registers.push(left);
    registers.push(right);
    code.call(Binary.class, "holds", "(OO)Z");
    code.jump(onTrue, target);
    code.mark(end);
  }

  /**
   * Whether Java's {@code equals} is Pyro's {@code ==} for a constant and anything but an instance.
   */
  private static boolean equalsPlainly(@Nullable Object constant) {
    return constant instanceof Str || constant instanceof Boolean || constant == Nil.NIL;
  }

  private void callComparison(Binary binary, String method, Operand first, Operand second) {
    code.at(binary.site);
    code.pushVm();
    registers.push(first);
    registers.push(second);
    code.callStatic(Comparisons.class, method, "(MOO)Z");
  }

  /** Requires a number of one kind that loses nothing when it is converted to another. */
  private void requireExactly(Operand value, Kind kind, Kind convertedTo, Label otherwise) {
    registers.require(value, kind, otherwise);
    if (kind != convertedTo) {
      registers.pushNumber(value, kind);
      code.callStatic(Support.class, "fitsDouble", "(J)Z");
      code.jump(Opcodes.IFEQ, otherwise);
    }
  }

  private void compareAndJump(BinaryOperator operator, Kind kind, boolean when, Label target) {
    // NaN has to fail every test of order: DCMPG makes it "greater" and DCMPL "less".
    boolean less = operator == BinaryOperator.LESS || operator == BinaryOperator.LESS_EQUAL;
    code.op(kind == Kind.LONG ? Opcodes.LCMP : less ? Opcodes.DCMPG : Opcodes.DCMPL);
    int opcode =
        switch (operator) {
          case EQUAL -> when ? Opcodes.IFEQ : Opcodes.IFNE;
          case NOT_EQUAL -> when ? Opcodes.IFNE : Opcodes.IFEQ;
          case LESS -> when ? Opcodes.IFLT : Opcodes.IFGE;
          case LESS_EQUAL -> when ? Opcodes.IFLE : Opcodes.IFGT;
          case GREATER -> when ? Opcodes.IFGT : Opcodes.IFLE;
          case GREATER_EQUAL -> when ? Opcodes.IFGE : Opcodes.IFLT;
          default -> throw new IllegalArgumentException(operator.symbol());
        };
    code.jump(opcode, target);
  }
}
