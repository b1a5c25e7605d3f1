package dev.pyrotest.cli.internal.build;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Replaces each lambda in our jars with an ordinary class. The JVM links a lambda at its first use,
 * which takes several times as long as loading a class, even from a class-data archive. Every
 * builtin of Pyro is a lambda, so a short run would pay that hundreds of times.
 */
public final class LambdaRemover {
  private static final String CLASS = ".class";

  private LambdaRemover() {}

  /** Rewrites the {@code pyrotest-*.jar} files in the folder that is the one argument. */
  public static void main(String[] args) throws IOException {
    try (DirectoryStream<Path> jars =
        Files.newDirectoryStream(Path.of(args[0]), "pyrotest-*.jar")) {
      for (Path jar : jars) {
        rewrite(jar);
      }
    }
  }

  private static void rewrite(Path jar) throws IOException {
    Map<String, byte[]> files = new LinkedHashMap<>();
    long time = 0;
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        files.put(entry.getName(), zip.getInputStream(entry).readAllBytes());
        time = entry.getTime();
      }
    }
    if (!removeFrom(files)) {
      return;
    }
    Path draft = jar.resolveSibling("draft.tmp");
    try (OutputStream out = Files.newOutputStream(draft);
        ZipOutputStream zip = new ZipOutputStream(out)) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        ZipEntry entry = new ZipEntry(file.getKey());
        entry.setTime(time);
        zip.putNextEntry(entry);
        zip.write(file.getValue());
      }
    }
    // Maven and the launcher go by this date to tell whether the jar is out of date.
    Files.setLastModifiedTime(draft, Files.getLastModifiedTime(jar));
    Files.move(draft, jar, StandardCopyOption.REPLACE_EXISTING);
  }

  /** Changes and adds to a jar's files, which are by name. Says whether there was any lambda. */
  static boolean removeFrom(Map<String, byte[]> files) {
    Map<String, ClassNode> classes = new LinkedHashMap<>();
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      if (file.getKey().endsWith(CLASS)) {
        ClassNode type = new ClassNode();
        new ClassReader(file.getValue()).accept(type, 0);
        classes.put(type.name, type);
      }
    }
    List<ClassNode> added = new ArrayList<>();
    for (ClassNode type : classes.values()) {
      ClassNode nest = classes.get(Objects.requireNonNullElse(type.nestHostClass, type.name));
      added.addAll(removeFrom(type, Objects.requireNonNull(nest)));
    }
    List<ClassNode> all = new ArrayList<>(classes.values());
    all.addAll(added);
    for (ClassNode type : all) {
      ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      type.accept(writer);
      files.put(type.name + CLASS, writer.toByteArray());
    }
    return !added.isEmpty();
  }

  /** Returns the new classes. They join the nest, since a lambda's body is a private method. */
  private static List<ClassNode> removeFrom(ClassNode type, ClassNode nest) {
    List<ClassNode> added = new ArrayList<>();
    for (MethodNode method : type.methods) {
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (instruction instanceof InvokeDynamicInsnNode lambda
            && lambda.bsm.getName().equals("metafactory")) {
          LambdaClass written = new LambdaClass(type.name + "$Lambda" + added.size(), lambda);
          method.instructions.set(lambda, written.creation());
          added.add(written.write(type.version, nest));
        }
      }
    }
    return added;
  }
}
