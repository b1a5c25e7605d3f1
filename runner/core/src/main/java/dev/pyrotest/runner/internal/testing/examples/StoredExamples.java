package dev.pyrotest.runner.internal.testing.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pyrotest.support.RememberedState;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The examples that are kept for one test file. A property is known by the full name of its test,
 * and by its number among that test's properties.
 */
public final class StoredExamples {
  private static final int VERSION = 1;

  private final Path testFile;
  private final long seed;
  private final Map<String, String> variables;
  private @Nullable RememberedState state;

  /** {@code variables} say where the cache folder is. */
  public StoredExamples(Path testFile, long seed, Map<String, String> variables) {
    this.testFile = testFile;
    this.seed = seed;
    this.variables = variables;
  }

  /**
   * The text that was remembered for the property, and then the seed of the run that did so, or
   * null for this run's seed. Null if there is none.
   */
  public @Nullable List<@Nullable String> recall(String test, long property) {
    byte[] stored = state().read(key(test, property));
    String entry = stored == null ? "" : new String(stored, UTF_8);
    int end = entry.indexOf('\n');
    if (end < 0) {
      return null;
    }
    String itsSeed = entry.substring(0, end);
    return Arrays.asList(
        entry.substring(end + 1), itsSeed.equals(Long.toString(seed)) ? null : itsSeed);
  }

  /** Remembers the property's failing example, or forgets it if {@code text} is null. */
  public void remember(String test, long property, @Nullable String text) {
    if (text == null) {
      state().remove(key(test, property));
    } else {
      state().write(key(test, property), (seed + "\n" + text).getBytes(UTF_8));
    }
  }

  private String key(String test, long property) {
    return testFile.getFileName() + "/" + property + "/" + test;
  }

  /** By the file's own folder, so that it does not matter where a run starts. */
  private RememberedState state() {
    if (state == null) {
      state =
          RememberedState.ofProject(testFile.resolveSibling(""), variables, "examples", VERSION);
    }
    return state;
  }
}
