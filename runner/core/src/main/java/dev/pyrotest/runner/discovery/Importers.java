package dev.pyrotest.runner.discovery;

import dev.pyrotest.runner.internal.testing.lint.NameUses;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;

/** Tells a module that lies among test files from a test file that tests nothing. */
final class Importers {
  private Importers() {}

  /** Whether another file under the same {@code tests} folder, or else beside it, imports it. */
  static boolean exist(Path file) {
    String name = String.valueOf(file.getFileName());
    Path folder = Objects.requireNonNull(file.getParent());
    if (name.endsWith("_test.pyro")) {
      return false;
    }
    String module =
        name.equals("self.pyro") ? String.valueOf(folder.getFileName()) : name.replace(".pyro", "");
    Path tests = folder;
    while (tests != null && !tests.endsWith("tests") && !tests.endsWith("test")) {
      tests = tests.getParent();
    }
    try (Stream<Path> paths =
        tests == null ? Files.list(folder) : Files.walk(tests, FileVisitOption.FOLLOW_LINKS)) {
      return paths.anyMatch(other -> !other.equals(file) && imports(other, module));
    } catch (IOException | UncheckedIOException unreadable) {
      return false;
    }
  }

  private static boolean imports(Path file, String module) {
    try {
      return file.toString().endsWith(".pyro")
          && new String(TestFileReader.source("", file).bytes(), StandardCharsets.UTF_8)
              .lines()
              .anyMatch(line -> line.contains("import") && NameUses.hasWord(line, module));
    } catch (IOException unreadable) {
      return false;
    }
  }
}
