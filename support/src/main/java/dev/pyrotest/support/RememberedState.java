package dev.pyrotest.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * One kind of thing that runs remember of a project, such as its last failures, as bytes by key.
 *
 * <p>Nothing here fails. An entry that is missing, damaged or of another version reads as null, and
 * a write to a folder that is read-only does nothing. Each entry is a file that is replaced whole,
 * so any number of threads and runs may use the folder at once, and the last write wins.
 */
public final class RememberedState {
  /** In a project's folder, the entry that holds the project's path. */
  private static final String PROJECT_KEY = "location";

  private final @Nullable Path folder;
  private final @Nullable Path project;
  private final String prefix;

  private RememberedState(@Nullable Path folder, @Nullable Path project, String kind, int version) {
    this.folder = folder;
    this.project = project;
    prefix = kind + "-v" + version;
  }

  /**
   * The state in the user's cache folder, which the launcher finds by the same variables. With an
   * empty {@code PYROTEST_CACHE}, nothing is remembered.
   *
   * @param kind a word that can be a file's name
   * @param version of the entries' format; raise it when that changes
   */
  public static RememberedState ofProject(
      Path project, Map<String, String> variables, String kind, int version) {
    Path root = project.toAbsolutePath().normalize();
    Path cache = cacheFolder(variables);
    String name = checksum(uri(root));
    return new RememberedState(
        cache == null ? null : cache.resolve("projects").resolve(name), root, kind, version);
  }

  /** The state in a folder that the user chose for one project. */
  public static RememberedState in(Path folder, String kind, int version) {
    return new RememberedState(folder, null, kind, version);
  }

  private static @Nullable Path cacheFolder(Map<String, String> variables) {
    String cache = variables.get("PYROTEST_CACHE");
    if (cache == null) {
      String shared = variables.getOrDefault("XDG_CACHE_HOME", "");
      String home = variables.getOrDefault("HOME", variables.getOrDefault("USERPROFILE", ""));
      cache =
          !shared.isEmpty()
              ? shared + "/pyrotest"
              : home.isEmpty() ? "" : home + "/.cache/pyrotest";
    }
    try {
      return Path.of(cache).isAbsolute() ? Path.of(cache) : null;
    } catch (InvalidPathException e) {
      return null;
    }
  }

  /** What was last written under the key, or null. */
  public byte @Nullable [] read(String key) {
    if (folder == null) {
      return null;
    }
    try {
      byte[] stored = Files.readAllBytes(fileOf(folder, key));
      int start = header(key, new byte[0]).length;
      byte[] content = Arrays.copyOfRange(stored, Math.min(start, stored.length), stored.length);
      return Arrays.equals(Arrays.copyOf(stored, start), header(key, content)) ? content : null;
    } catch (IOException e) {
      return null;
    }
  }

  /** Replaces the key's entry, and says whether that worked. */
  public boolean write(String key, byte[] content) {
    if (folder == null) {
      return false;
    }
    Path file = fileOf(folder, key);
    String unique = Long.toHexString(System.nanoTime()) + "-" + Thread.currentThread().getId();
    Path temporary = file.resolveSibling(unique + ".tmp");
    try {
      prepare(folder);
      byte[] header = header(key, content);
      byte[] whole =
          ByteBuffer.allocate(header.length + content.length).put(header).put(content).array();
      Files.write(temporary, whole, StandardOpenOption.CREATE_NEW);
      Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
      return true;
    } catch (IOException e) {
      TempFolders.delete(temporary);
      return false;
    }
  }

  public void remove(String key) {
    if (folder != null) {
      TempFolders.delete(fileOf(folder, key));
    }
  }

  /** Makes the folders. A project's first entry also clears out the projects that are gone. */
  private void prepare(Path state) throws IOException {
    if (Files.isDirectory(state.resolve(prefix))) {
      return;
    }
    boolean first = !Files.isDirectory(state);
    Files.createDirectories(state.resolve(prefix));
    if (first && project != null) {
      in(state, PROJECT_KEY, 1).write(PROJECT_KEY, uri(project));
      for (File other :
          Objects.requireNonNullElse(state.toFile().getParentFile().listFiles(), new File[0])) {
        byte[] path = in(other.toPath(), PROJECT_KEY, 1).read(PROJECT_KEY);
        if (path != null
            && !other.toPath().equals(state)
            && Files.notExists(Path.of(URI.create(new String(path, UTF_8))))) {
          TempFolders.delete(other.toPath());
        }
      }
    }
  }

  /** Unlike a path's text, this keeps every byte in any locale. */
  private static byte[] uri(Path path) {
    return path.toUri().toString().getBytes(UTF_8);
  }

  private Path fileOf(Path state, String key) {
    return state.resolve(prefix).resolve(checksum(key.getBytes(UTF_8)));
  }

  private static byte[] header(String key, byte[] content) {
    return (checksum(content) + " " + key + "\n").getBytes(UTF_8);
  }

  /** Two CRCs, since a cryptographic hash takes many milliseconds to load. */
  private static String checksum(byte[] bytes) {
    CRC32 high = new CRC32();
    CRC32C low = new CRC32C();
    high.update(bytes);
    low.update(bytes);
    return HexFormat.of().toHexDigits(high.getValue() << 32 | low.getValue());
  }
}
