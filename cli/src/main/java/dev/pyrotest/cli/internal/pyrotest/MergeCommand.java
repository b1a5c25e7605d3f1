package dev.pyrotest.cli.internal.pyrotest;

import dev.pyrotest.coverage.CoverageResult;
import dev.pyrotest.reporters.mutation.MutationMerger;
import dev.pyrotest.reporters.mutation.StrykerJson;
import dev.pyrotest.reporters.run.ReportMerger;
import dev.pyrotest.runner.event.RunRecord;
import dev.pyrotest.runner.json.JsonObject;
import dev.pyrotest.runner.mutants.MutationRecord;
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
import java.nio.file.Path;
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

  private static final List<Option> FOR_MUTANTS =
      List.of(
          Option.MERGE,
          Option.TEST,
          Option.MUTATE,
          Option.MUTATE_JSON,
          Option.MUTATE_HTML,
          Option.MUTATE_FAIL_UNDER,
          Option.GITHUB,
          Option.COLOR,
          Option.NO_COLOR,
          Option.FAILURES_ONLY,
          Option.VERBOSE);

  private MergeCommand() {}

  /** Returns the exit code that one run of all the tests would have had. */
  static int run(ArgumentParser parser, Surroundings surroundings)
      throws UsageException, IOException {
    RunOptions options =
        new OptionMerger(
                parser.values(), null, surroundings.directory(), surroundings.environment())
            .unchecked();
    boolean mutants = options.has(Option.MUTATE) || startsWithMutants(options.paths(Option.TEST));
    options = options.with(Option.MUTATE, Boolean.toString(mutants));
    check(parser.values(), mutants);
    Reports reports = new Reports(options, surroundings, options.paths(Option.TEST));
    reports.start();
    parser.check();
    if (mutants) {
      return reports.finish(mergeMutants(options));
    }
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

  private static boolean startsWithMutants(List<Path> reports) {
    // A pipe can be read only once.
    if (reports.isEmpty() || !Files.isRegularFile(reports.get(0))) {
      return false;
    }
    try (InputStream in = Files.newInputStream(reports.get(0))) {
      return StrykerJson.isReport(JsonObject.read(in));
    } catch (IOException saidWhenItIsMerged) {
      return false;
    }
  }

  private static MutationRecord mergeMutants(RunOptions options) throws UsageException {
    MutationMerger merger = new MutationMerger();
    for (String name : options.paths()) {
      try (InputStream in = Files.newInputStream(options.workingDirectory().resolve(name))) {
        merger.add(in, name);
      } catch (IOException e) {
        throw new UsageException("cannot read " + name + ": " + IoErrors.cause(e));
      }
    }
    return merger.merge();
  }

  private static void check(OptionValues typed, boolean mutants) throws UsageException {
    for (Option option : Option.values()) {
      if (typed.has(option) && mutants) {
        if (!FOR_MUTANTS.contains(option)) {
          throw new UsageException(
              option.longName + " does not apply to a merge of mutation reports");
        }
        continue;
      }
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
