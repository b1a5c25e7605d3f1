package dev.pyrotest.runner.event;

import java.util.List;

/**
 * A test, known by its file and its name.
 *
 * @param file the test file, written as in {@link Location}
 * @param name unique in the file: {@code $test_x}, a block's title, {@code parent/child} for a
 *     subtest, or the file's path for {@link Kind#FILE}
 * @param location where it is declared, which for a subtest may be another file
 * @param tags those of its {@code #[tag]} attributes
 */
public record TestCase(Kind kind, String file, String name, Location location, List<String> tags) {
  public TestCase(Kind kind, String file, String name, Location location) {
    this(kind, file, name, location, List.of());
  }

  /** What stands behind a test. */
  public enum Kind {
    /** A {@code test} block or a {@code $test_} function. */
    TEST,
    SUBTEST,
    /** A file that declares no test, or the error of one whose tests could not run. */
    FILE,
    /** A benchmark. It has a result only if it fails or is skipped. */
    BENCHMARK,
    /** A JUnit test. */
    JVM
  }

  public static TestCase ofFile(String file) {
    return new TestCase(Kind.FILE, file, file, new Location(file, 1, 0));
  }
}
