package dev.pyrotest.coverage.internal;

import dev.pyrotest.pyro.syntax.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Finds and reads Pyro files that no program has loaded. */
public final class SourceFiles {
  private SourceFiles() {}

  public static Source read(Path file) throws IOException {
    return Source.ofFile(file.toString(), file.toAbsolutePath(), Files.readAllBytes(file));
  }
}
