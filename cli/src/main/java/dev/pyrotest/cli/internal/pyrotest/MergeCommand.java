package dev.pyrotest.cli.internal.pyrotest;

import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.reporters.internal.run.ConsoleOptions;
import dev.pyrotest.reporters.internal.run.ConsoleReporter;
import dev.pyrotest.reporters.internal.run.MergeException;
import dev.pyrotest.reporters.internal.run.ReportMerger;
import dev.pyrotest.reporters.internal.run.RunRecord;
import dev.pyrotest.runner.internal.discovery.UsageException;
import dev.pyrotest.support.IoErrors;
import dev.pyrotest.support.ReportException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;

/** Joins JSON reports, and reports on them as on one run. The project file plays no part. */
final class MergeCommand {
  private static final List<Flag> ALSO_ALLOWED =
      List.of(Flag.TEST, Flag.FAIL_ON_FLAKY, Flag.ALLOW_NO_TESTS, Flag.BENCH_FORMAT);

  private MergeCommand() {}

  /** Returns the exit code that one run of all the tests would have had. */
  static int run(Arguments arguments, Surroundings surroundings)
      throws UsageException, ReportException, MergeException {
    check(arguments);
    List<String> names = arguments.all(Flag.TEST);
    Reports reports =
        new Reports(
            arguments,
            surroundings,
            names.stream().map(surroundings.directory()::resolve).toList());
    reports.start();
    ConsoleOptions console = reports.consoleOptions();
    ReportMerger merger = new ReportMerger();
    for (String name : names) {
      try (InputStream in = Files.newInputStream(surroundings.directory().resolve(name))) {
        merger.add(in, name);
      } catch (IOException e) {
        throw new UsageException("cannot read " + name + ": " + IoErrors.cause(e));
      }
    }
    RunRecord run =
        merger.merge(arguments.isOn(Flag.FAIL_ON_FLAKY), arguments.isOn(Flag.ALLOW_NO_TESTS));
    run.replay(new ConsoleReporter(reports.screen(), console));
    return reports.finish(run, new Coverage(), console);
  }

  private static void check(Arguments arguments) throws UsageException {
    for (Flag flag : Flag.values()) {
      if (arguments.has(flag)
          && flag.section != Flag.Section.REPORT
          && !ALSO_ALLOWED.contains(flag)) {
        String advice =
            flag.section == Flag.Section.COVERAGE
                ? ". To merge coverage: pyrocov a.lcov b.lcov --output all.lcov"
                : "";
        throw new UsageException(
            "--merge runs no tests, so " + flag.longName + " does not apply" + advice);
      }
    }
    if (!arguments.has(Flag.TEST)) {
      throw new UsageException("--merge needs reports to join, as in --merge a.json b.json");
    }
  }
}
