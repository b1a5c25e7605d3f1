package dev.pyrotest.coverage.jvm;

import dev.pyrotest.coverage.jvm.ClassFiles.ClassFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jacoco.core.instr.Instrumenter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Writes copies of classes with JaCoCo's probes in them. The copies need nothing of JaCoCo or ASM
 * when they run, so the code under test is free to use other versions of those.
 */
public final class ProbeInserter {
  /** The slots that a long, a string and an int take. */
  private static final int ACCESSOR_STACK = 4;

  private final String store;

  /**
   * Creates an inserter whose copies get their probes from the class named {@code store}, through
   * its {@code public static boolean[] probes(long classId, String className, int count)}.
   */
  public ProbeInserter(String store) {
    this.store = store.replace('.', '/');
  }

  /** Copies the classes of folders and archives to a folder that can go first on a class path. */
  public void copy(List<Path> classes, Path folder) throws IOException {
    Instrumenter instrumenter = new Instrumenter(this::accessor);
    for (Path place : classes) {
      // The first copy of a name wins, so the newest release that can run here goes first.
      List<ClassFile> files = new ArrayList<>(ClassFiles.under(place));
      files.removeIf(file -> file.release() > Runtime.version().feature());
      files.sort(Comparator.comparingInt(ClassFile::release).reversed());
      for (ClassFile file : files) {
        byte[] probed;
        try {
          probed = instrumenter.instrument(file.bytes, file.location);
        } catch (IOException e) {
          throw ClassFiles.rejected(file, e);
        }
        String name = file.name().replace('.', '/');
        Path copy = folder.resolve(name + ".class").normalize();
        if (copy.startsWith(folder) && !name.equals("module-info") && !Files.exists(copy)) {
          Files.createDirectories(copy.getParent());
          Files.write(copy, probed);
        }
      }
    }
  }

  private int accessor(long classId, String className, int count, MethodVisitor code) {
    code.visitLdcInsn(classId); // stack: id
    code.visitLdcInsn(className); // stack: id, name
    code.visitLdcInsn(count); // stack: id, name, count
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC, store, "probes", "(JLjava/lang/String;I)[Z", false); // stack: probes
    return ACCESSOR_STACK;
  }
}
