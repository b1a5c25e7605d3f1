package dev.pyrotest.runner.discovery;

import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.system.NativePaths;
import java.io.File;
import java.nio.file.Path;
import java.util.function.Function;

/** Names files as reports show them. */
public final class FileNames implements Function<Source, String> {
  private final Path workingDirectory;

  public FileNames(Path workingDirectory) {
    this.workingDirectory = workingDirectory;
  }

  @Override
  public String apply(Source source) {
    return of(workingDirectory, source);
  }

  /** The name of the source's file, or the source's own name if it is in none. */
  public static String of(Path workingDirectory, Source source) {
    Path file = source.file();
    return file == null ? source.name() : of(workingDirectory, file.normalize());
  }

  /** Relative, with {@code /}, if the absolute {@code path} is under the working directory. */
  public static String of(Path workingDirectory, Path path) {
    if (path.equals(workingDirectory)) {
      return ".";
    }
    Path shown = path.startsWith(workingDirectory) ? workingDirectory.relativize(path) : path;
    return NativePaths.text(shown).replace(File.separatorChar, '/');
  }
}
