package dev.pyrotest.runner.discovery;

import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Finds the filters that match nothing, since a mistyped one would leave tests out in silence. */
public final class Filters {
  /** The options of which each value should pick at least one test. */
  public static final List<Option> OF_TESTS = List.of(Option.TEST_NAMES, Option.MATCH, Option.TAG);

  private final RunOptions options;
  private final List<TestCase> jvmTests = new ArrayList<>();

  public Filters(RunOptions options) {
    this.options = options.with(Option.COMPILE_ONLY, "false");
  }

  /** Notes a JVM test that the filters let through. Those are not known before they run. */
  public void sawJvmTest(TestCase test) {
    jvmTests.add(test);
  }

  /** Returns a warning's text for each value that picks nothing from these files. */
  public List<String> unmatched(List<PlannedFile> files) {
    List<String> warnings = new ArrayList<>();
    for (Option option : OF_TESTS) {
      for (String value : options.all(option)) {
        boolean none = option == Option.TEST_NAMES && value.equals(RunOptions.NO_TESTS);
        if (!none
            && !picks(files, option, value)
            && jvmTests.stream()
                .noneMatch(
                    test ->
                        option == Option.TAG
                            ? test.tags().contains(value)
                            : test.name()
                                .toLowerCase(Locale.ROOT)
                                .contains(value.toLowerCase(Locale.ROOT)))) {
          warnings.add(
              option.longName + " " + value + " matches no test (--list shows their names)");
        }
      }
    }
    for (String value : options.all(Option.BENCH_NAMES)) {
      if (!picks(files, Option.BENCH_NAMES, value)) {
        warnings.add("no benchmark ran for --bench-names " + value);
      }
    }
    return warnings;
  }

  private boolean picks(List<PlannedFile> files, Option option, String value) {
    RunOptions alone = options.with(option, value);
    for (PlannedFile planned : files) {
      TestFile file = TestFile.read(planned, alone);
      if (option == Option.BENCH_NAMES
          ? !file.benchmarks().isEmpty()
          : !file.cases().isEmpty() || file.expectsLateTests()) {
        return true;
      }
    }
    return false;
  }
}
