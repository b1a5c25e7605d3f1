package dev.pyrotest.pyro.runtime;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/**
 * A working directory that follows its folder through a rename, as a process's does. That takes an
 * open handle and Linux's {@code /proc}. Pyro can rename a folder only by running a command, so the
 * handle is opened only from then on.
 */
final class WorkingDirectory {
  private Path path;
  private boolean following;
  private @Nullable FileChannel handle;
  private @Nullable Object identity;

  WorkingDirectory(Path path) {
    this.path = path;
  }

  synchronized Path path() {
    if (identity != null && !identity.equals(identityOf(path))) {
      findAgain(identity);
    }
    return path;
  }

  synchronized void change(Path target) {
    path = target;
    if (following) {
      release();
      follow();
    }
  }

  synchronized void follow() {
    following = true;
    try {
      if (handle == null) {
        handle = FileChannel.open(path);
        identity = identityOf(path);
      }
    } catch (IOException unreadable) {
      // The folder is then known by its name alone.
    }
  }

  /** A folder that has been removed is left with the handle's name, under which nothing exists. */
  private void findAgain(Object wanted) {
    Path handles = Path.of("/proc/" + ProcessHandle.current().pid() + "/fd");
    try (DirectoryStream<Path> links = Files.newDirectoryStream(handles)) {
      for (Path link : links) {
        if (wanted.equals(identityOf(link))) {
          Path name = Files.readSymbolicLink(link);
          path = wanted.equals(identityOf(name)) ? name : link;
          return;
        }
      }
    } catch (IOException | DirectoryIteratorException noProc) {
      // The old name is all there is.
    }
  }

  private static @Nullable Object identityOf(Path folder) {
    try {
      return Files.readAttributes(folder, BasicFileAttributes.class).fileKey();
    } catch (IOException gone) {
      return null;
    }
  }

  synchronized void release() {
    try {
      if (handle != null) {
        handle.close();
      }
    } catch (IOException e) {
      // Nothing was written through it.
    }
    handle = null;
    identity = null;
    following = false;
  }
}
