package dev.pyrotest.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Locale;

/**
 * A report that is written whole or not at all, by way of a temporary file and a rename. A symbolic
 * link is written through. A device or a pipe is written in place, and never removed or replaced.
 *
 * @see ReportFiles
 */
public final class ReportFile {
  /** Writes a report's text. */
  public interface Content {
    /** Writes the text. Closing {@code out} is allowed, and not needed. */
    void writeTo(Writer out) throws IOException;
  }

  private enum Kind {
    FILE,
    DEVICE,
    STDOUT,
    STDERR
  }

  private static final int MAX_LINKS = 40;

  private final Path path;
  private final Path target;
  private final Kind kind;

  private ReportFile(Path path, Path target, Kind kind) {
    this.path = path;
    this.target = target;
    this.kind = kind;
  }

  /**
   * Checks a path on its own, for a file that is part of a larger report.
   *
   * @throws ReportException if it is a folder, a Pyro file or unwritable
   */
  public static ReportFile at(Path path) throws ReportException {
    if (path.toString().equals("-")) {
      return new ReportFile(path, path, Kind.STDOUT);
    }
    Path target = path.toAbsolutePath();
    for (int links = 0; links < MAX_LINKS; links++) {
      String name = target.normalize().toString();
      if (name.equals("/dev/stdout") || isDescriptor(name, "1")) {
        return new ReportFile(path, target, Kind.STDOUT);
      }
      if (name.equals("/dev/stderr") || isDescriptor(name, "2")) {
        return new ReportFile(path, target, Kind.STDERR);
      }
      if (name.toLowerCase(Locale.ROOT).endsWith(".pyro")) {
        throw new ReportException(path, "a report must not take the place of a .pyro file");
      }
      boolean descriptor = name.startsWith("/dev/fd/") || name.startsWith("/proc/self/fd/");
      if (descriptor || !Files.isSymbolicLink(target)) {
        return checked(path, target, descriptor);
      }
      try {
        target = target.resolveSibling(Files.readSymbolicLink(target));
      } catch (IOException e) {
        throw new ReportException(path, e);
      }
    }
    throw new ReportException(path, "too many levels of symbolic links");
  }

  private static boolean isDescriptor(String name, String number) {
    return name.equals("/dev/fd/" + number) || name.equals("/proc/self/fd/" + number);
  }

  private static ReportFile checked(Path path, Path target, boolean descriptor)
      throws ReportException {
    if (Files.isDirectory(target)) {
      throw new ReportException(path, "it is a folder");
    }
    boolean exists = Files.exists(target);
    if ((exists || descriptor) && !Files.isWritable(target)) {
      throw new ReportException(path, "permission denied");
    }
    boolean device = descriptor || (exists && !Files.isRegularFile(target));
    return new ReportFile(path, target, device ? Kind.DEVICE : Kind.FILE);
  }

  /** Returns the path as the user gave it. */
  public Path path() {
    return path;
  }

  /** Returns whether the report goes to standard output, which then should carry nothing else. */
  public boolean isStandardOutput() {
    return kind == Kind.STDOUT;
  }

  /** Writes the report in UTF-8. It may be written again, each time replacing the last. */
  public void write(Content content) throws ReportException {
    try {
      if (kind == Kind.FILE) {
        replace(content);
      } else if (kind == Kind.DEVICE) {
        try (OutputStream out = open()) {
          encode(content, out);
        }
      } else {
        encode(content, open());
      }
    } catch (IOException e) {
      throw new ReportException(path, e);
    }
  }

  /** Opens the report to append to in place, for one that others read while it grows. */
  public OutputStream open() throws IOException {
    if (kind == Kind.STDOUT || kind == Kind.STDERR) {
      return new FileOutputStream(kind == Kind.STDOUT ? FileDescriptor.out : FileDescriptor.err);
    }
    return new FileOutputStream(target.toFile(), true);
  }

  Path target() {
    return target;
  }

  boolean isStream() {
    return kind != Kind.FILE;
  }

  /** Only a real write tells: permission bits say nothing of read-only or virtual file systems. */
  void prepareFolder() throws ReportException {
    try {
      Files.delete(Files.createFile(temporary()));
    } catch (IOException e) {
      throw new ReportException(path, e);
    }
  }

  void removeStale() throws ReportException {
    try {
      Files.deleteIfExists(target);
    } catch (IOException e) {
      throw new ReportException(path, e);
    }
  }

  private void replace(Content content) throws IOException {
    Path temporary = temporary();
    try {
      try (OutputStream out = Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW)) {
        encode(content, out);
      }
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  /** Files.createTempFile would start SecureRandom, and leave the report private to its owner. */
  private Path temporary() throws IOException {
    Path folder = target.getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    String unique = Long.toHexString(System.nanoTime()) + Integer.toHexString(target.hashCode());
    return target.resolveSibling(".report-" + unique + ".tmp");
  }

  private static void encode(Content content, OutputStream out) throws IOException {
    Writer writer =
        new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16) {
          @Override
          public void close() throws IOException {
            flush();
          }
        };
    content.writeTo(writer);
    writer.flush();
  }
}
