package dev.pyrotest.mutation.internal.guard;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Gives each file one name. */
public final class RealPaths {
  private static final int MOST_LINKS = 40;

  private RealPaths() {}

  /** Where an absolute path leads, or where a file would be created that is written through it. */
  public static Path of(Path path) {
    Path target = path;
    try {
      for (int links = 0;
          !Files.exists(target) && Files.isSymbolicLink(target) && links < MOST_LINKS;
          links++) {
        target = target.resolveSibling(Files.readSymbolicLink(target));
      }
      Path parent = target.getParent();
      return parent == null || Files.exists(target)
          ? target.toRealPath()
          : parent.toRealPath().resolve(target.getFileName());
    } catch (IOException noSuchFolder) {
      return target;
    }
  }
}
