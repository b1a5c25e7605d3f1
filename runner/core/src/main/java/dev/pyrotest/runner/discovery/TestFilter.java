package dev.pyrotest.runner.discovery;

import dev.pyrotest.runner.declaration.AttributeKind;
import dev.pyrotest.runner.declaration.Declaration;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** Decides which tests of one file the paths and the options select. */
final class TestFilter {
  private final PlannedFile file;
  private final RunOptions options;

  TestFilter(PlannedFile file, RunOptions options) {
    this.file = file;
    this.options = options;
  }

  boolean selects(Declaration declared) {
    boolean benchmark = declared.kind() == Declaration.Kind.BENCHMARK;
    return file.selection().includes(declared.name(), declared.firstLine(), declared.lastLine())
        && (benchmark ? selectsBenchmark(declared) : hasPrefix(declared.name()))
        && hasText(declared.name())
        && hasTags(declared.texts(AttributeKind.TAG));
  }

  /** For a test that has no attributes and whose lines do not matter, such as a whole file. */
  boolean selectsName(String name) {
    return hasPrefix(name) && hasText(name) && hasTags(List.of());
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

  private boolean hasText(String name) {
    for (String text : options.all(Option.MATCH)) {
      if (name.toLowerCase(Locale.ROOT).contains(text.toLowerCase(Locale.ROOT))) {
        return true;
      }
    }
    return !options.has(Option.MATCH);
  }

  private boolean hasTags(List<String> tags) {
    return Collections.disjoint(tags, options.all(Option.SKIP_TAG))
        && !(options.has(Option.TAG) && Collections.disjoint(tags, options.all(Option.TAG)));
  }
}
