package dev.pyrotest.runner.discovery;

import dev.pyrotest.runner.declaration.AttributeKind;
import dev.pyrotest.runner.declaration.Declaration;
import dev.pyrotest.runner.declaration.Declarations;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Decides which tests of one file the paths and the options select. */
public final class TestFilter {
  private final PlannedFile file;
  private final RunOptions options;

  /** The selected names that no declared test has, which may be those of subtests. */
  private final Set<String> otherNames;

  TestFilter(PlannedFile file, Declarations declarations, RunOptions options) {
    this.file = file;
    this.options = options;
    otherNames = new HashSet<>(file.selection().names());
    for (Declaration test : declarations.tests()) {
      otherNames.remove(test.name());
    }
  }

  boolean selects(Declaration declared) {
    boolean benchmark = declared.kind() == Declaration.Kind.BENCHMARK;
    boolean picked =
        file.selection().includes(declared.name(), declared.firstLine(), declared.lastLine());
    for (String name : otherNames) {
      picked |= !benchmark && name.startsWith(declared.name() + "/") && !name.equals(file.name());
    }
    return picked
        && (benchmark ? selectsBenchmark(declared) : hasPrefix(declared.name()))
        && matches(declared.name(), declared.texts(AttributeKind.TAG), options);
  }

  /** For a file that is a test itself. */
  boolean selectsFile() {
    return picksWholeFile() && selectsName(file.name());
  }

  /** For a variable that may come to hold a test. */
  boolean selectsLate(String name) {
    boolean picked = picksWholeFile();
    for (String other : otherNames) {
      picked |= other.equals(name) || other.startsWith(name + "/");
    }
    return picked && selectsName(name);
  }

  private boolean picksWholeFile() {
    Selection selection = file.selection();
    return selection.names().isEmpty()
        || selection.names().contains(file.name())
        || !selection.lines().isEmpty();
  }

  private boolean selectsName(String name) {
    return hasPrefix(name) && matches(name, List.of(), options);
  }

  private boolean selectsBenchmark(Declaration benchmark) {
    for (String prefix : options.all(Option.BENCH_NAMES)) {
      if (benchmark.name().startsWith(prefix) || benchmark.shortName().startsWith(prefix)) {
        return true;
      }
    }
    return options.runsBenchmarks() && !options.has(Option.BENCH_NAMES);
  }

  private boolean hasPrefix(String name) {
    for (String prefix : options.all(Option.TEST_NAMES)) {
      if (!prefix.equals(RunOptions.NO_TESTS)
          && (name.startsWith(prefix)
              || name.startsWith(Declaration.TEST_PREFIX + prefix)
              || (prefix.startsWith("test_") && name.startsWith("$" + prefix)))) {
        return true;
      }
    }
    return !options.has(Option.TEST_NAMES);
  }

  /** Whether {@code -k}, {@code --tag} and {@code --skip-tag} let a test run. */
  public static boolean matches(String name, List<String> tags, RunOptions options) {
    boolean hasText = !options.has(Option.MATCH);
    for (String text : options.all(Option.MATCH)) {
      hasText |= name.toLowerCase(Locale.ROOT).contains(text.toLowerCase(Locale.ROOT));
    }
    return hasText
        && Collections.disjoint(tags, options.all(Option.SKIP_TAG))
        && !(options.has(Option.TAG) && Collections.disjoint(tags, options.all(Option.TAG)));
  }
}
