package dev.pyrotest.runner.internal.affected;

import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.runner.options.Section;
import java.util.EnumSet;
import java.util.Set;

/** The options that can change a file's results. A new option does, until it is named here. */
final class BearingOptions {
  private static final Set<Section> OTHER_SECTIONS =
      EnumSet.of(Section.REPORT, Section.GATE, Section.MUTATION, Section.JVM);

  private static final Set<Option> OTHERS =
      EnumSet.of(
          Option.TEST,
          Option.EXCLUDE,
          Option.TEST_PROJECT,
          Option.SHARD,
          Option.ALLOW_NO_TESTS,
          Option.AFFECTED,
          Option.CACHE_DIR,
          Option.LAST_FAILED,
          Option.COVERING,
          Option.WATCH,
          Option.JOBS,
          Option.ISOLATED_MODE_THREADS,
          Option.TIMEOUT,
          Option.FAIL_FAST,
          Option.FAIL_ON_FLAKY,
          Option.STRICT,
          // An input of its own, for the files that draw on it.
          Option.SEED,
          // Results with coverage are stored apart from those without.
          Option.COV,
          Option.COV_PATH,
          Option.COV_HTML,
          Option.COV_PER_TEST,
          Option.COV_SOURCE);

  private BearingOptions() {}

  static String text(RunOptions options) {
    StringBuilder text = new StringBuilder();
    for (Option option : Option.values()) {
      if (options.has(option)
          && !OTHERS.contains(option)
          && !OTHER_SECTIONS.contains(option.section)) {
        text.append(option.longName)
            .append('=')
            .append(String.join("\0", options.all(option)))
            .append('\n');
      }
    }
    return text.toString();
  }
}
