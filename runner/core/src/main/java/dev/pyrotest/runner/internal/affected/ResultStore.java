package dev.pyrotest.runner.internal.affected;

import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.support.RememberedState;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The record of each test file's last run. A runner also keeps it in memory, so that {@code
 * --watch} needs no cache folder. Safe for any thread.
 */
public final class ResultStore {
  private static final String KIND = "results";
  private static final int VERSION = 1;

  private final RememberedState disk;
  private final Map<String, StoredFile> known = new ConcurrentHashMap<>();

  public ResultStore(RunOptions options) {
    Path folder = options.path(Option.CACHE_DIR);
    disk =
        folder != null
            ? RememberedState.in(folder, KIND, VERSION)
            : RememberedState.ofProject(
                options.workingDirectory(), options.environment(), KIND, VERSION);
  }

  @Nullable StoredFile get(String key) {
    StoredFile file = known.get(key);
    if (file == null) {
      byte[] bytes = disk.read(key);
      file = bytes == null ? null : StoredFile.decode(bytes);
      if (file != null) {
        known.putIfAbsent(key, file);
      }
    }
    return file;
  }

  void put(String key, StoredFile file) {
    known.put(key, file);
    if (!disk.write(key, file.encode())) {
      disk.remove(key);
    }
  }
}
