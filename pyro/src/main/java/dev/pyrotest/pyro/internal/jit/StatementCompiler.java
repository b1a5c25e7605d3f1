package dev.pyrotest.pyro.internal.jit;

import dev.pyrotest.pyro.internal.tree.Action;
import dev.pyrotest.pyro.internal.tree.Block;
import dev.pyrotest.pyro.internal.tree.Check;
import dev.pyrotest.pyro.internal.tree.ForLoop;
import dev.pyrotest.pyro.internal.tree.If;
import dev.pyrotest.pyro.internal.tree.Jump;
import dev.pyrotest.pyro.internal.tree.Kind;
import dev.pyrotest.pyro.internal.tree.Local;
import dev.pyrotest.pyro.internal.tree.Op;
import dev.pyrotest.pyro.internal.tree.Probe;
import dev.pyrotest.pyro.internal.tree.Repeat;
import dev.pyrotest.pyro.internal.tree.Return;
import dev.pyrotest.pyro.internal.tree.WhileLoop;
import dev.pyrotest.pyro.internal.tree.With;
import dev.pyrotest.pyro.runtime.Err;
import dev.pyrotest.pyro.runtime.Iter;
import dev.pyrotest.pyro.runtime.RangeIter;
import dev.pyrotest.pyro.runtime.Unwind;
import dev.pyrotest.pyro.runtime.Vm;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** Compiles steps. The JVM's operand stack is empty between any two. */
final class StatementCompiler {
  /** Where each kind of jump goes from the code being compiled. */
  private record Exits(Label broken, Label continued, Label returned) {}

  private final Emitter code;
  private final Registers registers;
  private final ExpressionCompiler expressions;
  private final Operand result;
  private Exits exits = new Exits(new Label(), new Label(), new Label());
  private int loopDepth;

  StatementCompiler(Vm vm, Emitter code, Registers registers, List<Local> locals) {
    this.code = code;
    this.registers = registers;
    Forecast forecast = new Forecast();
    for (Local local : locals) {
      registers.house(local, forecast.form(local));
    }
    result = registers.allocate(Kind.OTHER);
    expressions = new ExpressionCompiler(vm, code, registers, forecast, this);
  }

  /** The label, for the caller to mark, that a {@code return} jumps to. */
  Label returned() {
    return exits.returned();
  }

  /** Where a {@code return} leaves its value. */
  Operand result() {
    return result;
  }

  void compile(Action step) {
    int mark = registers.mark();
    if (step instanceof Op op) {
      expressions.compute(op, null);
    } else if (step instanceof Block block) {
      for (Action inner : block.steps) {
        compile(inner);
      }
    } else if (step instanceof If choice) {
      compileIf(choice.condition, choice.then, choice.otherwise);
    } else if (step instanceof Probe probe) {
      compileProbe(probe);
    } else if (step instanceof Return exit) {
      expressions.compute(exit.value, result);
      code.jump(Opcodes.GOTO, exits.returned());
    } else if (step instanceof Jump) {
      code.jump(Opcodes.GOTO, step == Jump.BREAK ? exits.broken() : exits.continued());
    } else if (step instanceof Repeat loop) {
      compileLoop(loop);
    } else if (step instanceof Check check) {
      compileCheck(check);
    } else {
      compileWith((With) step);
    }
    registers.release(mark);
  }

  private void compileIf(Op condition, Action then, Action otherwise) {
    Label falsy = new Label();
    Label end = new Label();
    expressions.branch(condition, false, falsy);
    compile(then);
    if (otherwise != Block.EMPTY) {
      code.jump(Opcodes.GOTO, end);
    }
    code.mark(falsy);
    compile(otherwise);
    code.mark(end);
  }

  private void compileProbe(Probe probe) {
    code.push(probe.counters, long[].class);
    code.pushInt(probe.index);
    code.op(Opcodes.DUP2);
    code.op(Opcodes.LALOAD); // stack: counters, index, count
    addOne();
    code.op(Opcodes.LASTORE);
  }

  private void compileCheck(Check check) {
    code.pushVm();
    code.op(Opcodes.DUP);
    code.field(Opcodes.GETFIELD, Vm.class, "assertions", "J"); // stack: vm, count
    addOne();
    code.field(Opcodes.PUTFIELD, Vm.class, "assertions", "J");
    compileIf(check.condition, Block.EMPTY, check.failure);
  }

  private void addOne() {
    code.op(Opcodes.LCONST_1);
    code.op(Opcodes.LADD);
  }

  private void compileLoop(Repeat loop) {
    Exits outer = exits;
    Exits inner = new Exits(new Label(), new Label(), outer.returned());
    Label top = new Label();
    Label ended = new Label();
    code.mark(top);
    code.pushVm();
    code.pushInt(loop.parts.site());
    code.call(Vm.class, "poll", "(I)V");
    if (loop instanceof WhileLoop whileLoop) {
      expressions.branch(whileLoop.condition, false, ended);
    } else {
      takeItem((ForLoop) loop, ended);
    }
    exits = inner;
    loopDepth++;
    compile(loop.parts.body());
    loopDepth--;
    exits = outer;
    code.mark(inner.continued());
    if (loop instanceof WhileLoop whileLoop) {
      compile(whileLoop.step);
    }
    code.jump(Opcodes.GOTO, top);
    code.mark(ended);
    compile(loop.parts.ended());
    code.mark(inner.broken());
  }

  private void takeItem(ForLoop loop, Label ended) {
    Operand iterator = registers.home(loop.iterator);
    Operand item = registers.home(loop.item);
    Label taken = new Label();
    if (loop.overRange) {
      Label other = new Label();
      registers.push(iterator);
      code.type(Opcodes.INSTANCEOF, RangeIter.class);
      code.jump(Opcodes.IFEQ, other);
      pushAs(iterator, RangeIter.class);
      code.call(RangeIter.class, "hasNext", "()Z");
      code.jump(Opcodes.IFEQ, ended);
      pushAs(iterator, RangeIter.class);
      code.call(RangeIter.class, "nextLong", "()J");
      registers.storeNumber(Kind.LONG, item);
      code.jump(Opcodes.GOTO, taken);
      code.mark(other);
    }
    code.at(loop.parts.site());
    pushAs(iterator, Iter.class);
    code.pushVm();
    code.call(Iter.class, "next", "(M)O");
    registers.store(item);
    registers.pushReference(item);
    code.type(Opcodes.INSTANCEOF, Err.class);
    code.jump(Opcodes.IFNE, ended);
    code.mark(taken);
  }

  private void pushAs(Operand value, Class<?> type) {
    registers.push(value);
    code.type(Opcodes.CHECKCAST, type);
  }

  /** Every way out of the body passes through a call of {@code $exit} outside its handler. */
  private void compileWith(With with) {
    Exits outer = exits;
    Exits inner = new Exits(new Label(), new Label(), new Label());
    Label start = new Label();
    Label end = new Label();
    Label handler = new Label();
    Label after = new Label();
    int depth = expressions.saveDepth();
    callOnResource(with, "enter");
    code.mark(start);
    code.op(Opcodes.NOP); // A handler's range may not be empty.
    exits = inner;
    compile(with.body);
    exits = outer;
    code.mark(end);
    exitThenJump(with, new Label(), after);
    exitThenJump(with, inner.returned(), outer.returned());
    if (loopDepth > 0) {
      exitThenJump(with, inner.broken(), outer.broken());
      exitThenJump(with, inner.continued(), outer.continued());
    }
    expressions.beginHandler(start, end, handler, Unwind.class);
    code.push(with, With.class);
    code.op(Opcodes.SWAP);
    registers.push(registers.home(with.resource));
    code.local(Opcodes.ILOAD, depth); // stack: with, thrown, resource, depth
    code.call(With.class, "abort", "(TOI)U");
    code.op(Opcodes.ATHROW);
    code.mark(after);
  }

  private void exitThenJump(With with, Label from, Label to) {
    code.mark(from);
    callOnResource(with, "exit");
    code.jump(Opcodes.GOTO, to);
  }

  private void callOnResource(With with, String method) {
    code.push(with, With.class);
    registers.push(registers.home(with.resource));
    code.call(With.class, method, "(O)V");
  }
}
