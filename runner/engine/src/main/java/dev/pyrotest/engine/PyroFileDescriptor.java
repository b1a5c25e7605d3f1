package dev.pyrotest.engine;

import dev.pyrotest.pyro.internal.tree.Kind;
import dev.pyrotest.runner.discovery.PlannedFile;
import dev.pyrotest.runner.discovery.Selection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.UniqueId;

/** A test file, with what was selected in it. */
final class PyroFileDescriptor extends PyroDescriptor {
  final Map<UniqueId, PyroDescriptor> tests = new LinkedHashMap<>();

  /** Whether all of the file was selected, and not only some tests. */
  boolean whole;

  /** Whether it has tests that are found only when it runs. */
  boolean expectsLateTests;

  private final PlannedFile planned;
  private final Client client;

  PyroFileDescriptor(UniqueId id, Appearance appearance, PlannedFile planned, Client client) {
    super(id, Kind.FILE, planned.name(), appearance);
    this.planned = planned;
    this.client = client;
  }

  /** Ends discovery. */
  void attachTests() {
    if (!client.needsEmptyFiles()) {
      tests.values().forEach(test -> test.attachTo(this));
    }
  }

  /** Drops the tests that the client's filters have removed, and says whether there were any. */
  boolean dropFilteredTests() {
    boolean filtered =
        getParent().isEmpty()
            ? mayRegisterTests() || !tests.isEmpty()
            : !client.needsEmptyFiles() && getChildren().size() < tests.size();
    if (filtered) {
      tests.values().removeIf(test -> test.getParent().isEmpty());
      whole = false;
    }
    return filtered;
  }

  /** What to run, or null. Only a whole file also runs the tests that it binds while it runs. */
  @Nullable PlannedFile toRun() {
    Set<String> names = new HashSet<>();
    tests.values().stream()
        .filter(test -> test.problem == null)
        .forEach(test -> names.add(test.name));
    if (whole) {
      return planned.with(Selection.ALL);
    }
    return names.isEmpty() ? null : planned.with(new Selection(names, Set.of()));
  }

  @Override
  public boolean mayRegisterTests() {
    return tests.isEmpty() ? whole && expectsLateTests : client.needsEmptyFiles();
  }
}
