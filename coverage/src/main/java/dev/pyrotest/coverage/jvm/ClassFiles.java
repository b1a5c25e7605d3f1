package dev.pyrotest.coverage.jvm;

import dev.pyrotest.support.IoErrors;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/** Finds the class files in folders and archives, archives inside them included. */
public final class ClassFiles {
  private static final Pattern ARCHIVE = Pattern.compile("(?is).*\\.(jar|war|ear|zip)");
  private static final Pattern VERSIONED =
      Pattern.compile("META-INF[/\\\\]versions[/\\\\](\\d{1,4})");
  private static final int MAX_NESTING = 4;

  /** A class file, and where it was found, for messages. */
  public static final class ClassFile {
    final String location;
    final byte[] bytes;

    ClassFile(String location, byte[] bytes) {
      this.location = location;
      this.bytes = bytes;
    }

    /** Returns the class's binary name, such as {@code shop.Cart$Item}. */
    public String name() throws IOException {
      try {
        return new ClassReader(bytes).getClassName().replace('/', '.');
      } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
        throw rejected(this, new IOException(e));
      }
    }

    /** Returns its source below a source folder, as in {@code shop/Cart.java}, if it names one. */
    public @Nullable String source() throws IOException {
      String name = name();
      String folder = name.substring(0, name.lastIndexOf('.') + 1).replace('.', '/');
      ClassNode type = new ClassNode();
      new ClassReader(bytes).accept(type, ClassReader.SKIP_CODE);
      return type.sourceFile == null ? null : folder + type.sourceFile;
    }

    /** Returns whether the class holds an ASCII text, such as the name of a type that it uses. */
    public boolean mentions(String text) {
      return new String(bytes, StandardCharsets.ISO_8859_1).contains(text);
    }

    /** Returns the folder or archive in which the class's packages start. */
    String container() throws IOException {
      String own = "/" + name().replace('.', '/') + ".class";
      String path =
          VERSIONED
              .matcher(location.replace(File.separatorChar, '/'))
              .replaceFirst("")
              .replace("//", "/");
      return path.endsWith(own) ? path.substring(0, path.length() - own.length()) : path;
    }

    /** Returns the Java release that a multi-release jar has this copy for, or 0 for any. */
    int release() {
      Matcher version = VERSIONED.matcher(location);
      return version.find() ? Integer.parseInt(version.group(1)) : 0;
    }
  }

  private final List<ClassFile> found = new ArrayList<>();

  private ClassFiles() {}

  /**
   * Returns the classes at a place, in a stable order.
   *
   * @throws IOException with a message for the user, also if there are none
   */
  public static List<ClassFile> under(Path place) throws IOException {
    ClassFiles files = new ClassFiles();
    try (Stream<Path> paths = Files.walk(place, FileVisitOption.FOLLOW_LINKS)) {
      for (Path path : paths.filter(Files::isRegularFile).sorted().toList()) {
        files.file(path);
      }
    } catch (UncheckedIOException e) {
      throw unreadable(place, Objects.requireNonNull(e.getCause()));
    } catch (IOException e) {
      throw unreadable(place, e);
    }
    if (files.found.isEmpty()) {
      throw new IOException(place + " holds no class files");
    }
    return files.found;
  }

  /** Explains JaCoCo's refusal of a class, which it words only in the cause. */
  static IOException rejected(ClassFile file, IOException error) {
    Throwable cause = error.getCause();
    boolean worded =
        cause instanceof IllegalArgumentException || cause instanceof IllegalStateException;
    String why =
        worded && cause != null && cause.getMessage() != null
            ? cause.getMessage()
            : "it is damaged";
    return new IOException("cannot read the class " + file.location + ": " + why, error);
  }

  private static IOException unreadable(Path place, IOException cause) {
    return new IOException(
        "cannot read the classes in " + place + ": " + IoErrors.cause(cause), cause);
  }

  private void file(Path path) throws IOException {
    String name = path.toString();
    if (name.endsWith(".class")) {
      found.add(new ClassFile(name, Files.readAllBytes(path)));
    } else if (ARCHIVE.matcher(name).matches()) {
      try (ZipFile zip = new ZipFile(path.toFile())) {
        for (ZipEntry entry : Collections.list(zip.entries())) {
          try (InputStream in = zip.getInputStream(entry)) {
            entry(name + "!/" + entry.getName(), in, 1);
          }
        }
      }
    }
  }

  private void entry(String location, InputStream in, int nesting) throws IOException {
    if (location.endsWith(".class")) {
      found.add(new ClassFile(location, in.readAllBytes()));
    } else if (nesting < MAX_NESTING && ARCHIVE.matcher(location).matches()) {
      ZipInputStream zip = new ZipInputStream(in);
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        entry(location + "!/" + entry.getName(), zip, nesting + 1);
      }
    }
  }
}
