package dev.pyrotest.cli.internal.pyrotest;

import dev.pyrotest.coverage.CoverageResult;
import dev.pyrotest.reporters.run.ReportMerger;
import dev.pyrotest.runner.event.RunRecord;
import dev.pyrotest.runner.options.ArgumentParser;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.OptionMerger;
import dev.pyrotest.runner.options.OptionValues;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.runner.options.Section;
import dev.pyrotest.runner.options.UsageException;
import dev.pyrotest.support.IoErrors;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;

/** Joins JSON reports, and reports on them as on one run. The project file plays no part. */
final class MergeCommand {
  private static final List<Option> ALSO_ALLOWED =
      List.of(
          Option.TEST,
          Option.FAIL_ON_FLAKY,
          Option.STRICT,
          Option.ALLOW_NO_TESTS,
          Option.BENCH_FORMAT);

  private MergeCommand() {}

  /** Returns the exit code that one run of all the tests would have had. */
  static int run(ArgumentParser parser, Surroundings surroundings)
      throws UsageException, IOException {
    RunOptions options =
        new OptionMerger(
                parser.values(), null, surroundings.directory(), surroundings.environment())
            .unchecked();
    check(parser.values());
    Reports reports = new Reports(options, surroundings, options.paths(Option.TEST));
    reports.start();
    parser.check();
    ReportMerger merger = new ReportMerger();
    for (String name : options.paths()) {
      try (InputStream in = Files.newInputStream(surroundings.directory().resolve(name))) {
        merger.add(in, name);
      } catch (IOException e) {
        throw new UsageException("cannot read " + name + ": " + IoErrors.cause(e));
      }
    }
    RunRecord run =
        merger.merge(
            options.has(Option.FAIL_ON_FLAKY),
            options.has(Option.ALLOW_NO_TESTS),
            options.has(Option.STRICT));
    run.replay(reports.listener(event -> {}));
    return reports.finish(run, CoverageResult.empty(options.workingDirectory()));
  }

  private static void check(OptionValues typed) throws UsageException {
    for (Option option : Option.values()) {
      if (typed.has(option) && option.section != Section.REPORT && !ALSO_ALLOWED.contains(option)) {
        String advice =
            option.section == Section.COVERAGE || option.section == Section.GATE
                ? ". To merge coverage: pyrocov a.lcov b.lcov --output all.lcov"
                : "";
        throw new UsageException(
            "--merge runs no tests, so " + option.longName + " does not apply" + advice);
      }
    }
    if (!typed.has(Option.TEST)) {
      throw new UsageException("--merge needs reports to join, as in --merge a.json b.json");
    }
  }
}
