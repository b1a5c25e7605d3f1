package dev.pyrotest.reporters.run;

import dev.pyrotest.runner.event.Location;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** How files and lines are written: as paths, or as {@code file:} URIs that an editor can open. */
public final class Places {
  /** Paths as the events give them. */
  public static final Places PATHS = new Places(null);

  private final @Nullable Path base;

  private Places(@Nullable Path base) {
    this.base = base;
  }

  /** Returns the form that writes URIs, for paths that are relative to {@code directory}. */
  public static Places uris(Path directory) {
    return new Places(directory);
  }

  String show(String file) {
    if (base == null || file.startsWith("<") || file.contains("::")) {
      return file;
    }
    try {
      return base.resolve(file).toUri().toString();
    } catch (InvalidPathException notAFile) {
      return file;
    }
  }

  String show(Location location) {
    return show(location.file()) + (location.line() > 0 ? ":" + location.line() : "");
  }
}
