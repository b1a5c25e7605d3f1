package dev.pyrotest.runner.internal.affected;

import dev.pyrotest.coverage.CoverageRun;
import dev.pyrotest.pyro.syntax.Utf8;
import dev.pyrotest.pyro.system.NativePaths;
import dev.pyrotest.runner.options.RunOptions;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Looks at inputs as they are now. A state is a short text that is equal exactly when the input is,
 * in any checkout of the project. It never rests on a time stamp. Safe for any thread.
 */
public final class InputStates {
  public static final String MISSING = "missing";

  /** The state of a device or a pipe, which cannot be read without taking from it. */
  static final String SPECIAL = "special";

  /** Starts the state of a file that would take longer to read than most tests take to run. */
  static final String LARGE = "large ";

  static final long MOST_BYTES = 64L << 20;
  private static final int DIGEST_BYTES = 18;

  private final RunOptions options;
  private final Path root;
  private final Path realRoot;

  public InputStates(RunOptions options) {
    this.options = options;
    root = options.workingDirectory();
    realRoot = real(root);
  }

  /** The input for an absolute path. */
  public Input input(Input.Kind kind, Path path) {
    return new Input(kind, name(path));
  }

  /** The absolute path of an input that is read or written. */
  public Path path(Input input) {
    return NativePaths.resolve(root, input.name());
  }

  /** Not normalised, since {@code link/..} need not be the folder that holds the link. */
  private String name(Path path) {
    int depth =
        path.startsWith(root)
            ? root.getNameCount()
            : path.startsWith(realRoot) ? realRoot.getNameCount() : -1;
    if (depth == path.getNameCount()) {
      return "";
    }
    return NativePaths.text(depth < 0 ? path : path.subpath(depth, path.getNameCount()));
  }

  public String of(Input input) {
    try {
      return switch (input.kind()) {
        case CONTENT, OUTPUT -> content(path(input));
        case PRESENCE -> presence(path(input));
        case LISTING -> listing(path(input));
        case REAL_PATH ->
            Files.isSymbolicLink(path(input))
                + " "
                + presence(path(input))
                + " "
                + NativePaths.text(real(path(input)));
        case PLACE -> name(real(path(input)));
        case WRITABLE -> String.valueOf(isWritable(path(input)));
        case VARIABLE -> setting(options.environment().get(input.name()));
        case SEED -> Long.toString(options.seed());
        case OPTIONS -> setting(BearingOptions.text(options));
        case VERSION -> Build.ID;
        case APPENDED, UNSEEN -> "";
      };
    } catch (IOException | DirectoryIteratorException | InvalidPathException e) {
      return "unreadable";
    }
  }

  private static String presence(Path path) {
    if (!Files.exists(path)) {
      return MISSING;
    }
    return Files.isRegularFile(path) ? "file" : Files.isDirectory(path) ? "folder" : SPECIAL;
  }

  private static String content(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return presence(file);
    } else if (file.startsWith("/proc") || file.startsWith("/sys")) {
      return SPECIAL;
    }
    return Files.size(file) > MOST_BYTES
        ? LARGE + Files.getLastModifiedTime(file)
        : digest(Files.readAllBytes(file));
  }

  /** The order counts, since a test gets the names in the system's order. */
  private static String listing(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return presence(folder);
    }
    StringBuilder names = new StringBuilder();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        names.append(NativePaths.text(entry.getFileName())).append('/');
      }
    }
    return digest(Utf8.encode(names.toString()));
  }

  private static boolean isWritable(Path file) {
    Path folder = file.getParent();
    return Files.exists(file)
        ? !Files.isDirectory(file) && Files.isWritable(file)
        : folder != null && Files.isDirectory(folder) && Files.isWritable(folder);
  }

  /**
   * A digest, so that no secret is stored. A text that names the project by its absolute path would
   * still lead there from another checkout, and so has another state in it.
   */
  private String setting(@Nullable String text) {
    if (text == null) {
      return MISSING;
    }
    String here = NativePaths.text(realRoot);
    return digest(Utf8.encode(text.contains(here) ? text + "\0" + here : text));
  }

  static String digest(byte[] bytes) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(bytes);
      return Base64.getEncoder().encodeToString(Arrays.copyOf(digest, DIGEST_BYTES));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }

  /** Resolves the links in as much of the path as exists. */
  public static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      Path parent = path.getParent();
      return parent == null ? path : real(parent).resolve(path.getFileName());
    }
  }

  /** Tells apart any two builds, since a version number stays the same between releases. */
  private static final class Build {
    static final String ID = id();

    private static String id() {
      CRC32 sum = new CRC32();
      for (Class<?> inJar :
          List.of(Input.class, RunOptions.class, NativePaths.class, CoverageRun.class)) {
        try {
          Path jar = Path.of(inJar.getProtectionDomain().getCodeSource().getLocation().toURI());
          sum.update(Files.isRegularFile(jar) ? Files.readAllBytes(jar) : new byte[0]);
        } catch (IOException | URISyntaxException e) {
          return "unknown " + System.nanoTime();
        }
      }
      return Long.toHexString(sum.getValue())
          + " "
          + System.getProperty("java.specification.version")
          + " "
          + System.getProperty("os.name")
          + " "
          + System.getProperty("os.arch");
    }
  }
}
