package dev.pyrotest.support;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

/** Makes and removes temporary folders. */
public final class TempFolders {
  private TempFolders() {}

  /**
   * Makes a folder that only its owner can enter, and returns its real path.
   *
   * @throws IOException with a message that names {@code parent}
   */
  public static Path create(Path parent) throws IOException {
    try {
      return Files.createTempDirectory(parent, "pyrotest-").toRealPath();
    } catch (IOException e) {
      throw new IOException(
          "cannot make a temporary folder in " + parent + ": " + IoErrors.cause(e), e);
    }
  }

  /**
   * Removes a tree, read-only folders included, and follows no link.
   *
   * @return whether it is gone; a process that still writes to it can prevent that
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
    } catch (IOException | DirectoryIteratorException e) {
      return false;
    }
  }
}
