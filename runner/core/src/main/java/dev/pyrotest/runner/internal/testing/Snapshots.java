package dev.pyrotest.runner.internal.testing;

import dev.pyrotest.runner.declaration.AttributeKind;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.internal.testing.explain.Contrast;
import dev.pyrotest.runner.options.Option;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Compares values with the snapshots of one test file. It writes nothing. */
final class Snapshots {
  private static final int CONTEXT_LINES = 3;

  /** A diff takes time that grows with the square of its length, and nobody reads a longer one. */
  private static final int DIFFED_LINES = 300;

  private final Scopes scopes;
  private final Path file;
  private final String name;
  private @Nullable Map<String, SnapshotFile.Entry> stored;

  /** Why a value does not match. */
  record Mismatch(String message, Contrast contrast) {}

  Snapshots(Scopes scopes) {
    this.scopes = scopes;
    file = SnapshotFile.of(scopes.file.path());
    name = SnapshotFile.nameOf(scopes.file.name());
  }

  /** Returns null if the body is that of the running scope's next snapshot, or is to replace it. */
  @Nullable Mismatch check(String label, String body) {
    TestScope scope = scopes.current();
    if (scope.kind != TestScope.Kind.REPORTED) {
      return new Mismatch(
          "assert_snapshot() cannot stand in a property, whose values change", Contrast.NONE);
    }
    int number = scope.snapshotCounts.getOrDefault(label, 0) + 1;
    scope.snapshotCounts.put(label, number);
    String heading = SnapshotFile.heading(scope.name, label, number);
    // What a test with #[xfail] gives is known to be wrong.
    boolean updating =
        scopes.file.options().has(Option.UPDATE_SNAPSHOTS)
            && scopes.test().text(AttributeKind.XFAIL) == null;
    scopes.findings().snapshots.put(heading, updating ? body : "");
    try {
      stored = stored == null ? SnapshotFile.read(file) : stored;
    } catch (SnapshotFile.Unreadable e) {
      String message = "cannot read " + new Location(name, e.line, 0) + ": " + e.getMessage();
      return new Mismatch(message, Contrast.NONE);
    }
    SnapshotFile.Entry entry = stored.get(heading);
    if (updating || (entry != null && entry.body().equals(body))) {
      return null;
    }
    String[] actual = body.split("\n", -1);
    if (entry == null) {
      String start = String.join("\n", Arrays.copyOf(actual, Math.min(actual.length, 20)));
      return new Mismatch(
          "the snapshot " + heading + " is missing from " + name + "; pass -u to write it",
          new Contrast(actual.length > 20 ? start + "\n..." : start, null, null));
    }
    String[] expected = entry.body().split("\n", -1);
    boolean isLong = Math.max(expected.length, actual.length) > DIFFED_LINES;
    int first = isLong ? Math.max(0, Arrays.mismatch(expected, actual) - CONTEXT_LINES) : 0;
    return new Mismatch(
        "the value differs from its snapshot at "
            + name
            + ":"
            + entry.line()
            + "; if it is right, pass -u",
        new Contrast("", window(heading, expected, first), window(heading, actual, first)));
  }

  private static String window(String heading, String[] lines, int first) {
    int end = Math.min(lines.length, first + DIFFED_LINES);
    return "## " + heading + "\n" + String.join("\n", Arrays.copyOfRange(lines, first, end));
  }
}
