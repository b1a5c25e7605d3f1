package dev.pyrotest.runner.options;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A {@code pyrotest.json}.
 *
 * @param file absolute
 * @param values whose paths are relative to the file's folder
 */
public record ProjectFile(Path file, OptionValues values) {
  public static final String DEFAULT_NAME = "pyrotest.json";

  /**
   * Reads the project file for a command that starts in {@code start}: the one that {@code typed}
   * names, or the one in that folder, or the nearest one above it if that names sources.
   */
  public static @Nullable ProjectFile find(OptionValues typed, Path start) throws UsageException {
    if (typed.has(Option.TEST_PROJECT)) {
      String name = typed.all(Option.TEST_PROJECT).get(0);
      return ProjectFileReader.read(start.resolve(name).normalize(), name);
    }
    for (Path folder = start; folder != null; folder = folder.getParent()) {
      Path file = folder.resolve(DEFAULT_NAME);
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        boolean here = folder.equals(start);
        ProjectFile project =
            here || mentionsSources(file)
                ? ProjectFileReader.read(file, start.relativize(file).toString())
                : null;
        return here || (project != null && project.values.has(Option.SOURCE)) ? project : null;
      }
    }
    return null;
  }

  /** Asked first, since a mistake in a file that does not apply must not stop a run. */
  private static boolean mentionsSources(Path file) {
    try (InputStream in =
        Files.isRegularFile(file) ? Files.newInputStream(file) : InputStream.nullInputStream()) {
      String text =
          new String(in.readNBytes(ProjectFileReader.MAX_BYTES), StandardCharsets.ISO_8859_1);
      return text.replace("\0", "").contains("\"source");
    } catch (IOException notOurs) {
      return false;
    }
  }

  Path folder() {
    return Objects.requireNonNull(file.getParent());
  }
}
