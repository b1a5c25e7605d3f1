package dev.pyrotest.pyro.internal.jit;

import dev.pyrotest.pyro.runtime.Callable;
import dev.pyrotest.pyro.runtime.FunctionCode;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Unwind;
import dev.pyrotest.pyro.runtime.Vm;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Writes one class, and loads it with the objects that its code refers to in static final fields,
 * where the JVM treats them as constants.
 *
 * <p>Signatures are JVM descriptors with one letter for each common class: {@code O} Object, {@code
 * A} Object[], {@code M} Vm, {@code E} FunctionCode, {@code K} Callable, {@code R} Str, {@code T}
 * Throwable and {@code U} Unwind.
 */
final class Emitter {
  /** The code does not fit in a JVM method. */
  static final class TooLarge extends RuntimeException {
    TooLarge() {
      super(null, null, false, false);
    }
  }

  /** More instructions than a method of 64 KB can hold at their usual size. */
  private static final int MAX_INSTRUCTIONS = 30_000;

  private record Embedded(Object value, Class<?> type, String field) {}

  private final String className;

  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
  private final List<Embedded> constants = new ArrayList<>();
  private final IdentityHashMap<Object, Embedded> embedded = new IdentityHashMap<>();
  private final Vm vm;
  private MethodVisitor method;
  private int instructions;
  private int length;

  /** Starts a class that extends or implements {@code parent}, and writes its constructor. */
  Emitter(Vm vm, String name, Class<?> parent) {
    this.vm = vm;
    className = internalName(Emitter.class) + "$" + name;
    Class<?> base = parent.isInterface() ? Object.class : parent;
    String[] interfaces = parent.isInterface() ? new String[] {internalName(parent)} : null;
    // A class of this version needs no stack map frames, which take longer to compute than all
    // else.
    writer.visit(Opcodes.V1_5, Opcodes.ACC_FINAL, className, null, internalName(base), interfaces);
    method = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
    method.visitVarInsn(Opcodes.ALOAD, 0);
    method.visitMethodInsn(Opcodes.INVOKESPECIAL, internalName(base), "<init>", "()V", false);
    method.visitInsn(Opcodes.RETURN);
    method.visitMaxs(0, 0);
  }

  void beginMethod(String name, String signature) {
    method = writer.visitMethod(Opcodes.ACC_PUBLIC, name, descriptor(signature), null, null);
  }

  void endMethod() {
    Label end = new Label();
    method.visitLabel(end);
    length = Math.max(length, end.getOffset());
    method.visitMaxs(0, 0);
  }

  /** The bytes of code in the longest method. */
  int length() {
    return length;
  }

  private MethodVisitor next() {
    if (++instructions > MAX_INSTRUCTIONS) {
      throw new TooLarge();
    }
    return method;
  }

  void op(int opcode) {
    next().visitInsn(opcode);
  }

  void local(int opcode, int slot) {
    next().visitVarInsn(opcode, slot);
  }

  void type(int opcode, Class<?> type) {
    next().visitTypeInsn(opcode, internalName(type));
  }

  void jump(int opcode, Label target) {
    next().visitJumpInsn(opcode, target);
  }

  void mark(Label label) {
    method.visitLabel(label);
  }

  /** Adds a handler. The handlers of nested code must have been added before. */
  void handle(Label start, Label end, Label handler, Class<?> thrown) {
    method.visitTryCatchBlock(start, end, handler, internalName(thrown));
  }

  void pushInt(int value) {
    if (value >= -1 && value <= 5) {
      op(Opcodes.ICONST_0 + value);
    } else if (value == (short) value) {
      next().visitIntInsn(value == (byte) value ? Opcodes.BIPUSH : Opcodes.SIPUSH, value);
    } else {
      next().visitLdcInsn(value);
    }
  }

  /** Pushes a {@code Long} or {@code Double} unboxed. */
  void pushNumber(Object value) {
    next().visitLdcInsn(value);
  }

  /** Pushes an object, which is always asked for under the same type or as an Object. */
  void push(Object value, Class<?> type) {
    Embedded constant = embedded.get(value);
    if (constant == null || !type.isAssignableFrom(constant.type())) {
      constant = new Embedded(value, type, "k" + constants.size());
      constants.add(constant);
      embedded.put(value, constant);
    }
    next()
        .visitFieldInsn(
            Opcodes.GETSTATIC, className, constant.field(), constant.type().descriptorString());
  }

  void pushVm() {
    push(vm, Vm.class);
  }

  /** Stores {@link Vm#site}. */
  void at(int site) {
    pushVm();
    pushInt(site);
    field(Opcodes.PUTFIELD, Vm.class, "site", "I");
  }

  void field(int opcode, Class<?> owner, String name, String type) {
    next().visitFieldInsn(opcode, internalName(owner), name, descriptor(type));
  }

  void callStatic(Class<?> owner, String name, String signature) {
    next()
        .visitMethodInsn(
            Opcodes.INVOKESTATIC, internalName(owner), name, descriptor(signature), false);
  }

  void call(Class<?> owner, String name, String signature) {
    int opcode = owner.isInterface() ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL;
    next()
        .visitMethodInsn(
            opcode, internalName(owner), name, descriptor(signature), owner.isInterface());
  }

  /** Loads the finished class, and returns an instance. */
  Object instantiate() {
    Object[] values = writeInitializer();
    byte[] bytes;
    try {
      bytes = writer.toByteArray();
    } catch (MethodTooLargeException | ClassTooLargeException e) {
      throw new TooLarge();
    }
    try {
      MethodHandles.lookup().defineHiddenClassWithClassData(bytes, values, true);
    } catch (IllegalAccessException e) {
      throw new LinkageError("cannot load compiled code", e);
    }
    return values[constants.size()];
  }

  /**
   * Writes a class initializer that takes the constants from the returned array, and leaves an
   * instance in its last element: cheaper than reflection.
   */
  private Object[] writeInitializer() {
    Object[] values = new Object[constants.size() + 1];
    instructions = 0;
    method = writer.visitMethod(Opcodes.ACC_STATIC, "<clinit>", "()V", null, null);
    String lookup = MethodHandles.Lookup.class.descriptorString();
    method.visitMethodInsn(
        Opcodes.INVOKESTATIC, internalName(MethodHandles.class), "lookup", "()" + lookup, false);
    callStatic(Emitter.class, "classData", "(O)A"); // stack: values
    for (int i = 0; i < constants.size(); i++) {
      Embedded constant = constants.get(i);
      values[i] = constant.value();
      String type = constant.type().descriptorString();
      writer.visitField(Opcodes.ACC_STATIC | Opcodes.ACC_FINAL, constant.field(), type, null, null);
      op(Opcodes.DUP);
      pushInt(i);
      op(Opcodes.AALOAD);
      type(Opcodes.CHECKCAST, constant.type());
      method.visitFieldInsn(Opcodes.PUTSTATIC, className, constant.field(), type);
    }
    pushInt(constants.size());
    method.visitTypeInsn(Opcodes.NEW, className);
    op(Opcodes.DUP);
    method.visitMethodInsn(Opcodes.INVOKESPECIAL, className, "<init>", "()V", false);
    op(Opcodes.AASTORE);
    op(Opcodes.RETURN);
    method.visitMaxs(0, 0);
    return values;
  }

  /** Called by each compiled class as it is initialized. */
  static Object[] classData(Object lookup) throws IllegalAccessException {
    return MethodHandles.classData(
        (MethodHandles.Lookup) lookup, ConstantDescs.DEFAULT_NAME, Object[].class);
  }

  private static String internalName(Class<?> type) {
    return type.getName().replace('.', '/');
  }

  private static String descriptor(String signature) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < signature.length(); i++) {
      char letter = signature.charAt(i);
      switch (letter) {
        case 'O' -> out.append("Ljava/lang/Object;");
        case 'A' -> out.append("[Ljava/lang/Object;");
        case 'M' -> out.append(Vm.class.descriptorString());
        case 'E' -> out.append(FunctionCode.class.descriptorString());
        case 'K' -> out.append(Callable.class.descriptorString());
        case 'R' -> out.append(Str.class.descriptorString());
        case 'T' -> out.append(Throwable.class.descriptorString());
        case 'U' -> out.append(Unwind.class.descriptorString());
        default -> out.append(letter);
      }
    }
    return out.toString();
  }
}
