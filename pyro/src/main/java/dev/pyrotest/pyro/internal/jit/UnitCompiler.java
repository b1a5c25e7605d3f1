package dev.pyrotest.pyro.internal.jit;

import dev.pyrotest.pyro.internal.tree.Kind;
import dev.pyrotest.pyro.internal.tree.Local;
import dev.pyrotest.pyro.internal.tree.Repeat;
import dev.pyrotest.pyro.internal.tree.Routine;
import dev.pyrotest.pyro.runtime.Closure;
import dev.pyrotest.pyro.runtime.FunctionCode;
import dev.pyrotest.pyro.runtime.Vm;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Opcodes;

/** Writes the class for one function or one loop: how its code is entered and left. */
final class UnitCompiler {
  private static final int CALLEE = 1;
  private static final int SELF = 2;
  private static final int FIRST_ARGUMENT = 3;
  private static final int FRAME = 1;

  private UnitCompiler() {}

  /** A subclass of {@link FunctionCode}. */
  static Emitter function(Vm vm, Routine.Body body) {
    Emitter code = new Emitter(vm, className(body.name()), FunctionCode.class);
    int arity = body.arity();
    boolean fixed = arity <= FunctionCode.MAX_FIXED;
    if (fixed) {
      writeBridge(code, arity);
    }
    code.beginMethod(CallCompiler.codeMethod(arity), CallCompiler.codeSignature(arity));
    Registers registers = new Registers(code, FIRST_ARGUMENT + (fixed ? arity : 1));
    StatementCompiler statements = new StatementCompiler(vm, code, registers, body.locals());
    for (int i = 0; i < arity; i++) {
      if (fixed) {
        code.local(Opcodes.ALOAD, FIRST_ARGUMENT + i);
      } else {
        pushElement(code, FIRST_ARGUMENT, i);
      }
      registers.store(registers.home(body.locals().get(i)));
    }
    if (body.self() != null) {
      code.local(Opcodes.ALOAD, SELF);
      registers.store(registers.home(body.self()));
    }
    for (int i = 0; i < body.captures().size(); i++) {
      code.local(Opcodes.ALOAD, CALLEE);
      code.type(Opcodes.CHECKCAST, Closure.class);
      code.field(Opcodes.GETFIELD, Closure.class, "captured", "A");
      code.pushInt(i);
      code.op(Opcodes.AALOAD);
      registers.store(registers.home(body.captures().get(i)));
    }
    body.locals().forEach(registers::keepFieldsOf);
    int outer = registers.allocate(Kind.OTHER).ref();
    code.pushVm();
    code.call(Vm.class, "enter", "()I");
    code.local(Opcodes.ISTORE, outer);
    statements.compile(body.steps());
    code.mark(statements.returned());
    code.pushVm();
    code.local(Opcodes.ILOAD, outer);
    code.call(Vm.class, "leave", "(I)V");
    registers.push(statements.result());
    code.op(Opcodes.ARETURN);
    code.endMethod();
    return code;
  }

  /** A test's title or a file's name may hold anything, which a class name may not. */
  private static String className(String name) {
    StringBuilder safe = new StringBuilder();
    for (int i = 0; i < Math.min(name.length(), 60); i++) {
      char c = name.charAt(i);
      safe.append(Character.isLetterOrDigit(c) ? c : '_');
    }
    return safe.toString();
  }

  /** Writes a {@code callN} that passes the array's elements to the fixed-arity method. */
  private static void writeBridge(Emitter code, int arity) {
    code.beginMethod("callN", "(OOA)O");
    for (int slot = 0; slot < FIRST_ARGUMENT; slot++) {
      code.local(Opcodes.ALOAD, slot);
    }
    for (int i = 0; i < arity; i++) {
      pushElement(code, FIRST_ARGUMENT, i);
    }
    code.call(
        FunctionCode.class, CallCompiler.codeMethod(arity), CallCompiler.codeSignature(arity));
    code.op(Opcodes.ARETURN);
    code.endMethod();
  }

  /**
   * A {@link Repeat.Compiled}. It copies the frame in, and back when the loop ends. A panic needs
   * no copy, since no {@code try} in this function can be around a statement.
   */
  static Emitter loop(Vm vm, Repeat loop) {
    Emitter code = new Emitter(vm, "loop", Repeat.Compiled.class);
    code.beginMethod("run", "(A)O");
    Registers registers = new Registers(code, FRAME + 1);
    List<Local> locals = new ArrayList<>(loop.parts.outerLocals());
    locals.addAll(loop.parts.innerLocals());
    StatementCompiler statements = new StatementCompiler(vm, code, registers, locals);
    for (Local local : loop.parts.outerLocals()) {
      pushElement(code, FRAME, local.slot);
      registers.store(registers.home(local));
      registers.keepFieldsOf(local);
    }
    statements.compile(loop);
    for (Local local : loop.parts.outerLocals()) {
      code.local(Opcodes.ALOAD, FRAME);
      code.pushInt(local.slot);
      registers.push(registers.home(local));
      code.op(Opcodes.AASTORE);
    }
    code.op(Opcodes.ACONST_NULL);
    code.op(Opcodes.ARETURN);
    code.mark(statements.returned());
    registers.push(statements.result());
    code.op(Opcodes.ARETURN);
    code.endMethod();
    return code;
  }

  private static void pushElement(Emitter code, int array, int index) {
    code.local(Opcodes.ALOAD, array);
    code.pushInt(index);
    code.op(Opcodes.AALOAD);
  }
}
