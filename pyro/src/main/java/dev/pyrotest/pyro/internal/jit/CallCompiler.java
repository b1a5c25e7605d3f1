package dev.pyrotest.pyro.internal.jit;

import dev.pyrotest.pyro.internal.tree.Apply;
import dev.pyrotest.pyro.internal.tree.Call;
import dev.pyrotest.pyro.internal.tree.GlobalAccess;
import dev.pyrotest.pyro.internal.tree.Kind;
import dev.pyrotest.pyro.internal.tree.MethodCall;
import dev.pyrotest.pyro.internal.tree.MethodSite;
import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.Callable;
import dev.pyrotest.pyro.runtime.Closure;
import dev.pyrotest.pyro.runtime.FunctionCode;
import dev.pyrotest.pyro.runtime.Iter;
import dev.pyrotest.pyro.runtime.Prototype;
import dev.pyrotest.pyro.runtime.PyroClass;
import dev.pyrotest.pyro.runtime.Vm;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/**
 * Compiles calls, each of which leaves its result on the stack. Every call site has a JVM call of
 * its own, so the JVM's profile of that call is the site's inline cache.
 */
final class CallCompiler {

  private final Vm vm;
  private final Emitter code;
  private final Registers registers;
  private final AnyCallee anyCallee;

  CallCompiler(Vm vm, Emitter code, Registers registers) {
    this.vm = vm;
    this.code = code;
    this.registers = registers;
    anyCallee = new AnyCallee(vm);
  }

  /** The method of {@link FunctionCode} for a number of arguments. */
  static String codeMethod(int count) {
    return count <= FunctionCode.MAX_FIXED ? "call" + count : "callN";
  }

  static String codeSignature(int count) {
    return "(OO" + (count <= FunctionCode.MAX_FIXED ? "O".repeat(count) : "A") + ")O";
  }

  void push(Apply apply, Operand[] operands) {
    code.at(apply.site);
    code.push(apply.action, Apply.Body.class);
    registers.pushArray(operands);
    code.call(Apply.Body.class, "apply", "(A)O");
  }

  void push(Call call, Operand callee, Operand self, Operand[] arguments) {
    code.at(call.site);
    Object expected = call.lastCallee;
    if (expected == null && call.callee instanceof GlobalAccess global && global.value == null) {
      expected = global.peek();
    }
    Label other = new Label();
    if (expected instanceof Builtin builtin && accepts(builtin, arguments)) {
      requireSame(callee, builtin, other);
      callBody(builtin, self, arguments);
      otherwise(other, anyCallee, callee, self, arguments);
      return;
    }
    Label end = new Label();
    if (expected instanceof PyroClass type && !type.isBeingDeclared()) {
      Callable initializer = type.initializer();
      if (initializer != null) {
        requireSame(callee, type, other);
        callCode(Operand.of(initializer), allocate(type), arguments);
        code.jump(Opcodes.GOTO, end);
      }
    }
    code.mark(other);
    callCode(callee, self, arguments);
    code.mark(end);
  }

  private Operand allocate(PyroClass type) {
    Operand instance = registers.allocate(Kind.OTHER);
    Object[] defaults = type.literalDefaults();
    code.push(type, PyroClass.class);
    if (defaults == null) {
      code.pushVm();
      code.callStatic(Support.class, "allocate", "(OM)O");
    } else {
      Operand[] fields = new Operand[defaults.length];
      for (int i = 0; i < fields.length; i++) {
        fields[i] = Operand.of(defaults[i]);
      }
      registers.pushArray(fields);
      code.callStatic(Support.class, "allocate", "(OA)O");
    }
    registers.store(instance);
    return instance;
  }

  private void requireSame(Operand value, Object expected, Label otherwise) {
    registers.pushReference(value);
    code.push(expected, Object.class);
    code.jump(Opcodes.IF_ACMPNE, otherwise);
  }

  void push(MethodCall call, Operand receiver, Operand[] arguments) {
    code.at(call.site);
    MethodSite methods = call.methods;
    Label other = new Label();
    boolean oneType = !methods.seenSeveralTypes();
    if (oneType
        && methods.cachedClass != null
        && methods.cachedMethod instanceof Closure method
        && method.prototype.directArity == arguments.length) {
      registers.pushFields(call.receiver, receiver, methods.cachedClass);
      code.jump(Opcodes.IFNULL, other);
      code.push(method.prototype, Prototype.class);
      code.field(Opcodes.GETFIELD, Prototype.class, "code", "E");
      invoke(Operand.of(method), receiver, arguments);
      otherwise(other, new AnyMethod(vm, methods), receiver, receiver, arguments);
    } else if (oneType
        && methods.builtinClass != null
        && methods.builtinMethod instanceof Builtin builtin
        && accepts(builtin, arguments)) {
      registers.pushReference(receiver);
      // All iterators have the same methods, and their own classes are not public.
      boolean isIterator = Iter.class.isAssignableFrom(methods.builtinClass);
      code.type(Opcodes.INSTANCEOF, isIterator ? Iter.class : methods.builtinClass);
      code.jump(Opcodes.IFEQ, other);
      callBody(builtin, receiver, arguments);
      otherwise(other, new AnyMethod(vm, methods), receiver, receiver, arguments);
    } else {
      findAndCall(methods, receiver, arguments);
    }
  }

  private void findAndCall(MethodSite methods, Operand receiver, Operand[] arguments) {
    Operand method = registers.allocate(Kind.OTHER);
    code.push(methods, MethodSite.class);
    registers.push(receiver);
    code.call(MethodSite.class, "find", "(O)K");
    registers.store(method);
    callCode(method, receiver, arguments);
  }

  /**
   * Ends the call that was expected, and writes any other as one short call of {@code general}. The
   * JVM's compilers take longer for every instruction, also one that never runs.
   */
  private void otherwise(
      Label other, FunctionCode general, Operand callee, Operand self, Operand[] arguments) {
    Label end = new Label();
    code.jump(Opcodes.GOTO, end);
    code.mark(other);
    code.push(general, FunctionCode.class);
    invoke(callee, self, arguments);
    code.mark(end);
  }

  private static boolean accepts(Builtin builtin, Operand[] arguments) {
    return builtin.arity() == arguments.length || builtin.arity() == Builtin.VARIADIC;
  }

  private void callBody(Builtin builtin, Operand self, Operand[] arguments) {
    Class<?> body =
        switch (builtin.arity()) {
          case 0 -> Builtin.Body0.class;
          case 1 -> Builtin.Body1.class;
          case 2 -> Builtin.Body2.class;
          default -> Builtin.BodyN.class;
        };
    boolean inArray = body == Builtin.BodyN.class;
    code.push(builtin.body(), body);
    code.pushVm();
    registers.push(self);
    pushArguments(arguments, inArray);
    code.call(body, "call", "(MO" + (inArray ? "A" : "O".repeat(arguments.length)) + ")O");
  }

  private void callCode(Operand callee, Operand self, Operand[] arguments) {
    registers.pushReference(callee);
    code.pushInt(arguments.length);
    code.push(anyCallee, FunctionCode.class);
    code.callStatic(Support.class, "codeOf", "(OIE)E");
    invoke(callee, self, arguments);
  }

  /** Calls the {@link FunctionCode} that is on the stack. */
  private void invoke(Operand callee, Operand self, Operand[] arguments) {
    registers.push(callee);
    registers.push(self);
    pushArguments(arguments, arguments.length > FunctionCode.MAX_FIXED);
    code.call(FunctionCode.class, codeMethod(arguments.length), codeSignature(arguments.length));
  }

  private void pushArguments(Operand[] arguments, boolean inArray) {
    if (inArray) {
      registers.pushArray(arguments);
    } else {
      for (Operand argument : arguments) {
        registers.push(argument);
      }
    }
  }
}
