package dev.pyrotest.cli.internal.build;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Writes the class that {@link java.lang.invoke.LambdaMetafactory} would make for one lambda. */
final class LambdaClass {
  private static final String FACTORY = "create";
  private static final Type OBJECT = Type.getType(Object.class);

  private final ClassNode written = new ClassNode();
  private final Type self;
  private final InvokeDynamicInsnNode lambda;
  private final Type[] captured;

  LambdaClass(String name, InvokeDynamicInsnNode lambda) {
    self = Type.getObjectType(name);
    this.lambda = lambda;
    captured = Type.getArgumentTypes(lambda.desc);
  }

  /** The instruction that takes the lambda's place, and uses the stack as that did. */
  MethodInsnNode creation() {
    return new MethodInsnNode(Opcodes.INVOKESTATIC, self.getInternalName(), FACTORY, lambda.desc);
  }

  ClassNode write(int version, ClassNode nest) {
    String[] interfaces = {Type.getReturnType(lambda.desc).getInternalName()};
    int access = Opcodes.ACC_FINAL | Opcodes.ACC_SUPER | Opcodes.ACC_SYNTHETIC;
    written.visit(
        version, access, self.getInternalName(), null, OBJECT.getInternalName(), interfaces);
    written.visitNestHost(nest.name);
    nest.visitNestMember(written.name);
    writeConstructorAndFactory();
    writeCall();
    return written;
  }

  private void writeConstructorAndFactory() {
    Method constructor = new Method("<init>", Type.VOID_TYPE, captured);
    GeneratorAdapter code = begin(Opcodes.ACC_PRIVATE, constructor);
    code.loadThis();
    code.invokeConstructor(OBJECT, new Method("<init>", "()V"));
    for (int i = 0; i < captured.length; i++) {
      int access = Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL;
      written.visitField(access, field(i), captured[i].getDescriptor(), null, null);
      code.loadThis();
      code.loadArg(i);
      code.putField(self, field(i), captured[i]);
    }
    code.returnValue();

    code = begin(Opcodes.ACC_STATIC, new Method(FACTORY, lambda.desc));
    code.newInstance(self);
    code.dup();
    code.loadArgs();
    code.invokeConstructor(self, constructor);
    code.returnValue();
  }

  /** The interface's method: it passes what was captured, and then its arguments, to the body. */
  private void writeCall() {
    Type erased = (Type) lambda.bsmArgs[0];
    Handle body = (Handle) lambda.bsmArgs[1];
    Type[] declared = ((Type) lambda.bsmArgs[2]).getArgumentTypes();
    Type owner = Type.getObjectType(body.getOwner());
    List<Type> wanted = new ArrayList<>(List.of(Type.getArgumentTypes(body.getDesc())));
    Type result = Type.getReturnType(body.getDesc());
    GeneratorAdapter code =
        begin(Opcodes.ACC_PUBLIC, new Method(lambda.name, erased.getDescriptor()));
    int opcode = Opcodes.INVOKESTATIC;
    if (body.getTag() == Opcodes.H_NEWINVOKESPECIAL) {
      opcode = Opcodes.INVOKESPECIAL;
      result = owner;
      code.newInstance(owner);
      code.dup();
    } else if (body.getTag() != Opcodes.H_INVOKESTATIC) {
      opcode = body.isInterface() ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL;
      wanted.add(0, owner);
    }
    for (int i = 0; i < captured.length; i++) {
      code.loadThis();
      code.getField(self, field(i), captured[i]);
    }
    for (int i = 0; i < declared.length; i++) {
      code.loadArg(i);
      convert(code, erased.getArgumentTypes()[i], declared[i]);
      convert(code, declared[i], wanted.get(captured.length + i));
    }
    code.visitMethodInsn(
        opcode, body.getOwner(), body.getName(), body.getDesc(), body.isInterface());
    convert(code, result, erased.getReturnType());
    code.returnValue();
  }

  private static void convert(GeneratorAdapter code, Type from, Type to) {
    // A result that is not wanted may stay on the stack.
    if (from.equals(to) || to.equals(Type.VOID_TYPE)) {
      return;
    }
    if (isPrimitive(from) && isPrimitive(to)) {
      code.cast(from, to);
    } else if (isPrimitive(from)) {
      code.valueOf(from);
    } else if (from.equals(Type.getType(Character.class)) && isPrimitive(to)) {
      code.unbox(Type.CHAR_TYPE);
      code.cast(Type.CHAR_TYPE, to);
    } else if (isPrimitive(to)) {
      code.unbox(to);
    } else {
      code.checkCast(to);
    }
  }

  private static boolean isPrimitive(Type type) {
    return type.getSort() < Type.ARRAY;
  }

  private static String field(int index) {
    return "captured" + index;
  }

  private GeneratorAdapter begin(int access, Method method) {
    return new GeneratorAdapter(access, method, null, null, written);
  }
}
