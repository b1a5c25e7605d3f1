package dev.pyrotest.runner.internal.testing;

import dev.pyrotest.pyro.runtime.Environment;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.PathUse;
import dev.pyrotest.support.TempFolders;
import java.io.IOException;
import java.nio.file.InvalidPathException;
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
      Path folder = TempFolders.create(environment.resolve(parent, PathUse.LOOK_UP));
      environment.listener().temporaryFolderMade(folder);
      return folder;
    } catch (IOException | InvalidPathException e) {
      throw new Panic("temp_dir(): cannot create a folder in '" + parent + "'");
    }
  }
}
