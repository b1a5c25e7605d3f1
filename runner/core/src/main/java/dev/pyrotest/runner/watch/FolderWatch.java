package dev.pyrotest.runner.watch;

import dev.pyrotest.runner.internal.affected.InputStates;
import dev.pyrotest.runner.options.ProjectFile;
import dev.pyrotest.support.IoErrors;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Reports what is created, changed or deleted in a set of folders. */
final class FolderWatch implements AutoCloseable {
  /** One save is several events: truncate and write, or write and rename. They come this close. */
  private static final long QUIET_MILLIS = 4;

  private static final long LONGEST_BURST_NANOS = 200_000_000;

  private final WatchService service;
  private final Map<Path, WatchKey> keys = new HashMap<>();
  private final Set<Path> refused = new HashSet<>();
  private final Set<Path> followedNames = new HashSet<>();
  private final Consumer<String> problems;

  FolderWatch(Consumer<String> problems) throws IOException {
    this.problems = problems;
    service = FileSystems.getDefault().newWatchService();
  }

  /** Watches folders, and says whether one of them was not watched before. */
  boolean addAll(Collection<Path> folders) {
    boolean grown = false;
    for (Path folder : new HashSet<>(folders)) {
      grown |= add(InputStates.real(folder));
    }
    return grown;
  }

  /** Watches the folders that hold these paths, and has changes to their contents reported. */
  void follow(Set<Path> paths) {
    Set<Path> folders = new HashSet<>();
    for (Path path : paths) {
      followedNames.add(path.getFileName());
      folders.add(Objects.requireNonNullElse(path.getParent(), path));
    }
    // Devices and processes change all the time, for reasons of their own.
    folders.removeIf(folder -> folder.startsWith("/dev") || folder.startsWith("/proc"));
    addAll(folders);
  }

  /** Watches a folder or, if it does not exist, the nearest one in which it could appear. */
  private boolean add(Path wanted) {
    WatchKey known = keys.get(wanted);
    if (known != null && known.isValid()) {
      return false;
    }
    if (!Files.isDirectory(wanted)) {
      Path parent = wanted.getParent();
      return parent != null && add(parent);
    }
    try {
      keys.put(
          wanted,
          wanted.register(
              service,
              StandardWatchEventKinds.ENTRY_CREATE,
              StandardWatchEventKinds.ENTRY_MODIFY,
              StandardWatchEventKinds.ENTRY_DELETE));
      return true;
    } catch (NoSuchFileException deletedMeanwhile) {
      return false;
    } catch (IOException e) {
      if (refused.add(wanted) && refused.size() == 1) {
        problems.accept("cannot watch " + wanted + ": " + IoErrors.cause(e));
      }
      return false;
    }
  }

  /** Waits up to {@code millis} for a burst of changes. A folder stands for all that is in it. */
  Set<Path> changes(long millis) throws InterruptedException {
    Set<Path> changed = new HashSet<>();
    WatchKey key = service.poll(millis, TimeUnit.MILLISECONDS);
    long start = System.nanoTime();
    while (key != null) {
      Path folder = (Path) key.watchable();
      for (WatchEvent<?> event : key.pollEvents()) {
        // Without a name, events were lost.
        Path path = event.context() instanceof Path name ? folder.resolve(name) : folder;
        if (event.kind() != StandardWatchEventKinds.ENTRY_MODIFY) {
          forget(path);
          changed.add(path);
        } else if (isFollowed(path)) {
          changed.add(path);
        }
      }
      if (!key.reset()) {
        changed.add(folder);
      }
      boolean endless = System.nanoTime() - start > LONGEST_BURST_NANOS;
      key = endless ? null : service.poll(QUIET_MILLIS, TimeUnit.MILLISECONDS);
    }
    return changed;
  }

  /** Others, such as the log of this very process, are not worth a look each time they grow. */
  private boolean isFollowed(Path modified) {
    String name = String.valueOf(modified.getFileName());
    return followedNames.contains(modified.getFileName())
        || name.contains(".pyro")
        || name.equals(ProjectFile.DEFAULT_NAME);
  }

  /** A watch follows a folder that is renamed, and would go on reporting under the old name. */
  private void forget(Path moved) {
    if (!keys.containsKey(moved)) {
      return;
    }
    for (Iterator<Map.Entry<Path, WatchKey>> all = keys.entrySet().iterator(); all.hasNext(); ) {
      Map.Entry<Path, WatchKey> entry = all.next();
      if (entry.getKey().startsWith(moved)) {
        entry.getValue().cancel();
        all.remove();
      }
    }
  }

  @Override
  public void close() throws IOException {
    service.close();
  }
}
