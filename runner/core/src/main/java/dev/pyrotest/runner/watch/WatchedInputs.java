package dev.pyrotest.runner.watch;

import dev.pyrotest.runner.internal.affected.Input;
import dev.pyrotest.runner.internal.affected.InputStates;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** The states of inputs that the latest results rest on, to compare with those on disk. */
final class WatchedInputs {
  private final InputStates states;
  private final Map<Input, String> inputs = new LinkedHashMap<>();

  /** The test files, and the sources that coverage reports whether or not a test loads them. */
  private final Set<Input> suite = new HashSet<>();

  private final Set<Input> newInSuite = new HashSet<>();
  private final Set<Path> written = new HashSet<>();
  private boolean unseen;

  /** Notes the suite's files as they are now. */
  WatchedInputs(InputStates states, List<Path> suiteFiles) {
    this.states = states;
    for (Path file : suiteFiles) {
      Input input = states.input(Input.Kind.CONTENT, file);
      suite.add(input);
      inputs.put(input, states.of(input));
    }
  }

  /** Adds what a run has used, in the states in which it used them. */
  void add(Map<Input, String> used) {
    used.forEach(
        (input, state) -> {
          if (input.kind().isRead()) {
            inputs.merge(input, state, Input::join);
          } else if (input.kind().isWritten()) {
            written.add(states.path(input).normalize());
          }
          unseen |= input.kind() == Input.Kind.UNSEEN;
        });
  }

  /** Whether a test used something that cannot be followed, such as a command. */
  boolean hasUnseen() {
    return unseen;
  }

  boolean isNewInSuite(Input input) {
    return newInSuite.contains(input);
  }

  boolean isWrittenByTests(Input input) {
    return written.contains(states.path(input).normalize());
  }

  /** Whether the tests may have changed the input, although they were not seen to write it. */
  boolean mayBeChangedByTests(Input input) {
    return unseen || (input.kind() == Input.Kind.LISTING && !written.isEmpty());
  }

  /** The paths whose entries in their folders matter, both as named and where their links lead. */
  Set<Path> paths() {
    Set<Path> paths = new HashSet<>();
    for (Input input : inputs.keySet()) {
      Path path = states.path(input);
      // Any name stands for all that are in a listed folder.
      paths.add(input.kind() == Input.Kind.LISTING ? path.resolve(".") : path);
      if (Files.isSymbolicLink(path)) {
        paths.add(InputStates.real(path));
      }
    }
    return paths;
  }

  /** Whether a Pyro file that tests did not write has been saved since it was used. */
  boolean hasNewerSource(long sinceMillis, Predicate<Input> counts) {
    for (Map.Entry<Input, String> entry : inputs.entrySet()) {
      Input input = entry.getKey();
      if (input.name().endsWith(".pyro")
          && states.path(input).toFile().lastModified() >= sinceMillis
          && !isWrittenByTests(input)
          && counts.test(input)
          && !states.of(input).equals(entry.getValue())) {
        return true;
      }
    }
    return false;
  }

  /** Moves on to the present states, and returns the inputs that changed, with words for each. */
  Map<Input, String> update(List<Path> suiteFiles) {
    Set<Input> before = Set.copyOf(suite);
    suite.clear();
    Map<Input, String> changes = new LinkedHashMap<>();
    for (Path file : suiteFiles) {
      Input input = states.input(Input.Kind.CONTENT, file);
      suite.add(input);
      if (!before.contains(input)) {
        newInSuite.add(input);
        changes.put(input, input.name() + " is new");
        inputs.put(input, states.of(input));
      }
    }
    for (Map.Entry<Input, String> entry : inputs.entrySet()) {
      Input input = entry.getKey();
      String now = states.of(input);
      if (!now.equals(entry.getValue())) {
        changes.put(input, input.describe(entry.getValue(), now));
        entry.setValue(now);
      } else if (before.contains(input) && !suite.contains(input)) {
        changes.put(input, input.name() + " is left out");
      }
    }
    return changes;
  }
}
