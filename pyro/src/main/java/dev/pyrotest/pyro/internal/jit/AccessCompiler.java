package dev.pyrotest.pyro.internal.jit;

import dev.pyrotest.pyro.internal.tree.CellAccess;
import dev.pyrotest.pyro.internal.tree.FieldAccess;
import dev.pyrotest.pyro.internal.tree.GlobalAccess;
import dev.pyrotest.pyro.internal.tree.IndexAccess;
import dev.pyrotest.pyro.internal.tree.Kind;
import dev.pyrotest.pyro.internal.tree.MemberGet;
import dev.pyrotest.pyro.internal.tree.Op;
import dev.pyrotest.pyro.runtime.Cell;
import dev.pyrotest.pyro.runtime.Global;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Tup;
import dev.pyrotest.pyro.runtime.Type;
import dev.pyrotest.pyro.runtime.Vec;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/**
 * Compiles reads and writes of variables, fields and items. Each method takes the value to assign,
 * or null for a read, and leaves the expression's value on the stack.
 */
final class AccessCompiler {
  private final Emitter code;
  private final Registers registers;

  AccessCompiler(Emitter code, Registers registers) {
    this.code = code;
    this.registers = registers;
  }

  void push(GlobalAccess access, @Nullable Operand value) {
    if (access.global.value != null) {
      // A global that is defined stays so.
      code.push(access.global, Global.class);
      accessValueField(Global.class, value);
    } else {
      callTree(access, GlobalAccess.class, value);
    }
  }

  void push(CellAccess access, @Nullable Operand value) {
    registers.push(registers.home(access.local));
    code.type(Opcodes.CHECKCAST, Cell.class);
    accessValueField(Cell.class, value);
  }

  private void accessValueField(Class<?> owner, @Nullable Operand value) {
    if (value != null) {
      registers.push(value);
      code.op(Opcodes.DUP_X1); // stack: value, owner, value
    }
    code.field(value == null ? Opcodes.GETFIELD : Opcodes.PUTFIELD, owner, "value", "O");
  }

  void push(MemberGet access, Operand receiver) {
    callTree(access, MemberGet.class, null, receiver);
  }

  void push(FieldAccess access, Operand receiver, @Nullable Operand value) {
    Label end = new Label();
    if (access.cachedClass != null) {
      Label other = new Label();
      registers.pushFields(access.receiver, receiver, access.cachedClass);
      code.op(Opcodes.DUP);
      code.jump(Opcodes.IFNULL, other);
      code.pushInt(access.cachedIndex);
      if (value != null) {
        registers.push(value);
        code.op(Opcodes.DUP_X2); // stack: value, fields, index, value
      }
      code.op(value == null ? Opcodes.AALOAD : Opcodes.AASTORE);
      code.jump(Opcodes.GOTO, end);
      code.mark(other);
      code.op(Opcodes.POP);
    }
    callTree(access, FieldAccess.class, value, receiver);
    code.mark(end);
  }

  void push(IndexAccess access, Operand receiver, Operand key, @Nullable Operand value) {
    Label end = new Label();
    Type type = access.receiverType == null ? Type.VEC : access.receiverType;
    if (type == Type.VEC || (value == null && (type == Type.STR || type == Type.TUP))) {
      Label other = new Label();
      registers.pushReference(receiver);
      code.type(
          Opcodes.INSTANCEOF,
          type == Type.VEC ? Vec.class : type == Type.STR ? Str.class : Tup.class);
      code.jump(Opcodes.IFEQ, other);
      registers.require(key, Kind.LONG, other);
      code.at(access.site);
      registers.pushReference(receiver);
      registers.pushNumber(key, Kind.LONG);
      if (value == null) {
        String reader = type == Type.VEC ? "vecGet" : type == Type.STR ? "strGet" : "tupGet";
        code.callStatic(Support.class, reader, "(OJ)O");
      } else {
        registers.push(value);
        code.callStatic(Support.class, "vecSet", "(OJO)O");
      }
      code.jump(Opcodes.GOTO, end);
      code.mark(other);
    }
    callTree(access, IndexAccess.class, value, receiver, key);
    code.mark(end);
  }

  /** Calls the node's own {@code get}, or its {@code set} with the value last. */
  private void callTree(Op node, Class<?> type, @Nullable Operand value, Operand... operands) {
    code.push(node, type);
    for (Operand operand : operands) {
      registers.push(operand);
    }
    if (value != null) {
      registers.push(value);
    }
    int count = operands.length + (value == null ? 0 : 1);
    code.call(type, value == null ? "get" : "set", "(" + "O".repeat(count) + ")O");
  }
}
