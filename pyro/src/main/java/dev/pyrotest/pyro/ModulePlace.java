package dev.pyrotest.pyro;

import dev.pyrotest.pyro.runtime.Environment;
import dev.pyrotest.pyro.runtime.PathUse;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where an import finds a module on disk.
 *
 * @param name the path as the import root spells it
 * @param isFolder whether it is a plain folder, which is an empty module
 */
public record ModulePlace(String name, Path path, boolean isFolder) {
  private static final List<String> SUFFIXES = List.of(".so", ".pyro", "/self.so", "/self.pyro");

  /** Looks for the module {@code a::b} under one import root, in the reference's order. */
  public static @Nullable ModulePlace find(
      Environment environment, String root, List<String> module) {
    String folder = root.isEmpty() ? "." : root;
    String stem = folder + (folder.endsWith("/") ? "" : "/") + String.join("/", module);
    try {
      for (String suffix : SUFFIXES) {
        Path file = environment.resolve(stem + suffix, PathUse.LOOK_UP);
        if (file.toFile().isFile()) {
          return new ModulePlace(stem + suffix, file, false);
        }
      }
      Path plain = environment.resolve(stem, PathUse.LOOK_UP);
      return plain.toFile().isDirectory() ? new ModulePlace(stem, plain, true) : null;
    } catch (InvalidPathException noSuchName) {
      return null;
    }
  }
}
