package dev.pyrotest.runner.internal.testing;

import dev.pyrotest.pyro.runtime.Environment;
import dev.pyrotest.pyro.runtime.Panic;
import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;

/** The folders of {@code t:temp_dir()}. */
public final class TempDirs {
  private TempDirs() {}

  /** A new empty folder, under the program's {@code TMPDIR} if it has one. */
  static Path create(Environment environment) {
    String variable = environment.variable("TMPDIR");
    boolean unset = variable == null || variable.isEmpty();
    String parent = unset ? System.getProperty("java.io.tmpdir") : String.valueOf(variable);
    try {
      return Files.createTempDirectory(environment.resolve(parent), "pyrotest-").toRealPath();
    } catch (IOException | InvalidPathException e) {
      throw new Panic("temp_dir(): cannot create a folder in '" + parent + "'");
    }
  }

  /**
   * Removes a tree, read-only folders included, and follows no link.
   *
   * @return whether it is gone; a process that the test left running can prevent that
   */
  public static boolean delete(Path path) {
    try {
      if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
        File folder = path.toFile();
        folder.setReadable(true);
        folder.setWritable(true);
        folder.setExecutable(true);
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(path)) {
          for (Path entry : entries) {
            delete(entry);
          }
        }
      }
      Files.deleteIfExists(path);
      return true;
    } catch (IOException e) {
      return false;
    }
  }
}
