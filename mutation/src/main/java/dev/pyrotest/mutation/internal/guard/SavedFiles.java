package dev.pyrotest.mutation.internal.guard;

import dev.pyrotest.support.TempFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Some paths as they were before tests ran, so that the next run finds them the same. */
public final class SavedFiles {
  private static final long MOST_BYTES = 64 << 20;

  /** A file that was there. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  private record Saved(byte[] content, boolean executable) {}

  private final Set<Path> seen = new HashSet<>();
  private final Map<Path, Saved> files = new HashMap<>();
  private final Set<Path> folders = new TreeSet<>();
  private final Set<Path> absent = new TreeSet<>(Comparator.reverseOrder());
  private final Set<Path> precious = new HashSet<>();

  /** Saves all that test files with these footprints may change. */
  public static SavedFiles of(List<Footprint> footprints) {
    SavedFiles saved = new SavedFiles();
    for (Footprint footprint : footprints) {
      footprint.changed().forEach(saved::save);
      if (footprint.mayMoveFiles()) {
        saved.precious.addAll(footprint.changedByCommands);
      }
    }
    return saved;
  }

  /** Saves a path, unless that has been done. */
  public synchronized void save(Path path) {
    try {
      if (!seen.add(path)) {
        return;
      } else if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
        absent.add(path);
      } else if (Files.isDirectory(path)) {
        folders.add(path);
      } else if (Files.isRegularFile(path) && Files.size(path) <= MOST_BYTES) {
        files.put(path, new Saved(Files.readAllBytes(path), Files.isExecutable(path)));
      }
    } catch (IOException unreadable) {
      // Then it cannot be put back, and no mutant may write to it.
    }
  }

  /** Whether writing to the path would destroy nothing for good. */
  public synchronized boolean canRestore(Path path) {
    return files.containsKey(path) || absent.contains(path) || !Files.isRegularFile(path);
  }

  /** Puts the files back, and removes what is new unless it may have been moved there. */
  public synchronized void restore() throws IOException {
    for (Path path : absent) {
      if (!precious.contains(path)) {
        TempFolders.delete(path);
      } else if (Files.isDirectory(path) || path.toFile().length() == 0) {
        // This leaves a folder that holds anything.
        boolean unused = path.toFile().delete();
      }
    }
    for (Path folder : folders) {
      Files.createDirectories(folder);
    }
    for (Map.Entry<Path, Saved> file : files.entrySet()) {
      Path path = file.getKey();
      byte[] content = file.getValue().content();
      boolean intact =
          Files.isRegularFile(path)
              && Files.size(path) == content.length
              && Arrays.equals(Files.readAllBytes(path), content);
      if (!intact) {
        Files.write(path, content);
        if (file.getValue().executable()) {
          path.toFile().setExecutable(true);
        }
      }
    }
  }
}
