package dev.pyrotest.runner.internal.discovery;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The settings in a {@code pyrotest.json}.
 *
 * @param tests absolute, like {@code importRoots}: in the file they are relative to its folder
 * @param options defaults for command-line options, by long name without the dashes; a flag's value
 *     is {@code true} or {@code false}
 */
public record ProjectFile(
    Path file,
    List<String> tests,
    List<String> importRoots,
    Map<String, String> defines,
    Map<String, List<String>> options) {

  public static final String DEFAULT_NAME = "pyrotest.json";

  /** Reads the project file in {@code folder}, or returns null if there is none. */
  public static @Nullable ProjectFile find(Path folder) throws UsageException {
    Path file = folder.resolve(DEFAULT_NAME);
    return Files.exists(file, LinkOption.NOFOLLOW_LINKS) ? read(file, DEFAULT_NAME) : null;
  }

  /** Reads a project file, which messages call {@code name}. */
  public static ProjectFile read(Path file, String name) throws UsageException {
    return ProjectFileReader.read(file.toAbsolutePath().normalize(), name);
  }
}
