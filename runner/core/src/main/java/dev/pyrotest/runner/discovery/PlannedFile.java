package dev.pyrotest.runner.discovery;

import dev.pyrotest.runner.event.Failure;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file to run.
 *
 * @param name as reports show it
 * @param path absolute
 * @param problem why it is an error whatever it holds, as for a folder that cannot be read
 */
public record PlannedFile(String name, Path path, Selection selection, @Nullable Failure problem)
    implements Comparable<PlannedFile> {
  @Override
  public int compareTo(PlannedFile other) {
    return name.compareTo(other.name);
  }

  public PlannedFile with(Selection newSelection) {
    return new PlannedFile(name, path, newSelection, problem);
  }
}
