package dev.pyrotest.mutation.internal.guard;

import dev.pyrotest.support.TempFolders;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Some paths as they were before tests ran, so that the next run finds them the same. */
public final class SavedFiles {
  private static final long MOST_BYTES = 64 << 20;

  /** What a path counts as besides its content, which bounds their number. */
  private static final long BYTES_PER_PATH = 4096;

  /** A file that was there. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  private record Saved(byte[] content, boolean executable) {}

  private final Set<Path> seen = new HashSet<>();
  private final Map<Path, Saved> files = new HashMap<>();
  private final Map<Path, Path> links = new HashMap<>();
  private final Set<Path> folders = new TreeSet<>();
  private final Set<Path> absent = new TreeSet<>(Comparator.reverseOrder());
  private final Set<Path> precious = new HashSet<>();
  private long bytes;
  private @Nullable Path unsaved;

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

  /** Saves a path and all under it, unless that has been done. */
  public synchronized void save(Path path) {
    if (!seen.add(path)) {
      return;
    }
    try {
      BasicFileAttributes found =
          Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      bytes += BYTES_PER_PATH + found.size();
      if (bytes > MOST_BYTES) {
        unsaved = unsaved == null ? path : unsaved;
      } else if (found.isSymbolicLink()) {
        links.put(path, Files.readSymbolicLink(path));
      } else if (found.isRegularFile()) {
        files.put(path, new Saved(Files.readAllBytes(path), Files.isExecutable(path)));
      } else if (found.isDirectory()) {
        folders.add(path);
        try (Stream<Path> entries = Files.list(path)) {
          entries.forEach(this::save);
        }
      }
    } catch (NoSuchFileException e) {
      absent.add(path);
    } catch (IOException | UncheckedIOException unreadable) {
      unsaved = path;
    }
  }

  /** A path that was too large to save or could not be read, or null if there is none. */
  public synchronized @Nullable Path unsaved() {
    return unsaved;
  }

  /** Puts back what was there, and removes what is new unless it may have been moved there. */
  public synchronized void restore() throws IOException {
    for (Path folder : folders) {
      Files.createDirectories(folder);
    }
    for (Map.Entry<Path, Saved> file : files.entrySet()) {
      restore(file.getKey(), file.getValue());
    }
    for (Map.Entry<Path, Path> link : links.entrySet()) {
      if (!Files.exists(link.getKey(), LinkOption.NOFOLLOW_LINKS)) {
        Files.createSymbolicLink(link.getKey(), link.getValue());
      }
    }
    for (Path path : absent) {
      if (!precious.contains(path) || isEmpty(path)) {
        TempFolders.delete(path);
      }
    }
  }

  private static void restore(Path path, Saved saved) throws IOException {
    boolean intact =
        Files.isRegularFile(path)
            && Files.size(path) == saved.content().length
            && Arrays.equals(Files.readAllBytes(path), saved.content());
    if (!intact) {
      Files.write(path, saved.content());
      if (saved.executable()) {
        path.toFile().setExecutable(true);
      }
    }
  }

  /** Whether a path is an empty folder, an empty file or nothing. */
  public static boolean isEmpty(Path path) {
    String[] names = path.toFile().list();
    return Files.isDirectory(path)
        ? names != null && names.length == 0
        : path.toFile().length() == 0;
  }
}
