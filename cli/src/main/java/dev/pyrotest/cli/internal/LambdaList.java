package dev.pyrotest.cli.internal;

import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Lists lambdas as {@code -XX:DumpLoadedClassList} does for those that ran. Each builtin is a
 * lambda, no sample reaches them all, and one that is not in the archive is generated on first use.
 */
final class LambdaList {
  private static final Map<Integer, String> REFERENCE_KINDS =
      Map.of(
          Opcodes.H_INVOKEVIRTUAL, "REF_invokeVirtual",
          Opcodes.H_INVOKESTATIC, "REF_invokeStatic",
          Opcodes.H_INVOKESPECIAL, "REF_invokeSpecial",
          Opcodes.H_NEWINVOKESPECIAL, "REF_newInvokeSpecial",
          Opcodes.H_INVOKEINTERFACE, "REF_invokeInterface");

  private final Set<String> lines = new LinkedHashSet<>();

  Set<String> lines() {
    return lines;
  }

  void add(InputStream classFile) throws IOException {
    ClassReader reader = new ClassReader(classFile);
    MethodVisitor finder =
        new MethodVisitor(Opcodes.ASM9) {
          @Override
          public void visitInvokeDynamicInsn(
              String name, String type, Handle bootstrap, Object... arguments) {
            if (bootstrap.getName().equals("metafactory") && arguments[1] instanceof Handle body) {
              lines.add(
                  String.join(
                      " ",
                      "@lambda-proxy",
                      reader.getClassName(),
                      name,
                      type,
                      arguments[0].toString(),
                      REFERENCE_KINDS.get(body.getTag()),
                      body.getOwner(),
                      body.getName(),
                      body.getDesc(),
                      arguments[2].toString()));
            }
          }
        };
    reader.accept(
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public MethodVisitor visitMethod(
              int access,
              String name,
              String type,
              @Nullable String signature,
              String @Nullable [] exceptions) {
            return finder;
          }
        },
        ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
  }
}
