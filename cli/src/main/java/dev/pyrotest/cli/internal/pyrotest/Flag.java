package dev.pyrotest.cli.internal.pyrotest;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Every option, declared once for the parser, the project file, the help and the completion.
 *
 * <p>picocli words the last two from this table, but does not parse: loading it would take longer
 * than all the rest of a short run.
 */
enum Flag {
  TEST(
      Section.CHOOSE,
      "--test",
      "PATH",
      "A file, FILE:LINE or folder, like a plain PATH. Repeatable."),
  TEST_NAMES(
      Section.CHOOSE,
      "--test-names",
      "PREFIX",
      "Run only tests whose name starts so; 'none' runs none. Repeatable."),
  EXCLUDE(
      Section.CHOOSE,
      "--exclude",
      "GLOB",
      "Leave matching files and folders out of a scan. Repeatable."),
  TEST_PROJECT(
      Section.CHOOSE, "--test-project", "FILE", "Read settings from FILE, not from pyrotest.json."),
  SHARD(Section.CHOOSE, "--shard", "K/N", "Run the Kth of N parts of the suite."),
  LIST(Section.CHOOSE, "--list", "", "Name the tests, and run none."),
  COMPILE_ONLY(
      Section.CHOOSE, "--compile-only", "", "Compile each file and its imports, and run none."),
  ALLOW_NO_TESTS(
      Section.CHOOSE, "--allow-no-tests", "", "Exit with 0, not 3, if there is no test."),

  IMPORT_ROOT(Section.PYRO, "-i --import-root", "DIR", "Look for modules in DIR too. Repeatable."),
  DEFINE(
      Section.PYRO,
      "-D --define",
      "NAME=VALUE",
      "Override a comptime const; -d NAME=VALUE does too. Repeatable."),
  PYRO(Section.PYRO, "--pyro", "PATH", "Run the tests on your own pyro binary."),
  LEGACY_NAMES(Section.PYRO, "--legacy-names", "", "Add the superglobals of Pyro 0.8."),
  USE_AOT(Section.PYRO, "--use-aot", "", "Compile all code to bytecode before it runs."),
  NO_JIT(Section.PYRO, "--no-jit", "", "Only interpret."),

  JOBS(Section.RUN, "-j --jobs", "N", "Run N files at once. Default: one for each processor."),
  ISOLATED_MODE(Section.RUN, "--isolated-mode", "", "Run the files in worker processes."),
  ISOLATED_MODE_THREADS(
      Section.RUN,
      "--isolated-mode-threads",
      "N",
      "Use N workers in that mode. Default: --jobs, or two for each processor."),
  TIMEOUT(
      Section.RUN, "--timeout", "SECONDS", "Limit the whole run; 0 for no limit. Default: 600."),
  TEST_TIMEOUT(Section.RUN, "--test-timeout", "SECONDS", "Limit each file. Default: 0, no limit."),
  MAX_MEMORY(
      Section.RUN, "--max-memory", "SIZE", "Limit each file's memory, as in 2G. Default: 512M."),
  WATCH(Section.RUN, "--watch", "", "Stay, and on each save rerun the files that it affects."),
  FAIL_FAST(Section.RUN, "--fail-fast", "", "Stop at the first failure."),
  FAIL_ON_FLAKY(
      Section.RUN, "--fail-on-flaky", "", "Fail the run if a test passes only on a retry."),
  STRICT(Section.RUN, "--strict", "", "Fail the run if there is a warning."),
  SHUFFLE(Section.RUN, "--shuffle", "", "Run files and tests in a random order."),
  SEED(Section.RUN, "--seed", "N", "Repeat the order, fakes and properties of an earlier run."),
  DEBUG(Section.RUN, "-d --debug", "", "Stop at the first panic, and show its full trace."),

  VERBOSE(
      Section.REPORT,
      "-v --verbose",
      "",
      "Show all output, and the files that a scan passed over."),
  FAILURES_ONLY(Section.REPORT, "--failures-only", "", "Show only failures and the totals."),
  COLOR(Section.REPORT, "--color", "", "Use colour, even off a terminal."),
  NO_COLOR(Section.REPORT, "-n --no-color", "", "Use no colour."),
  URI_PATHS(Section.REPORT, "--uri-paths", "", "Show paths as file: URIs."),
  TIMING_OUTLIERS(
      Section.REPORT,
      "--timing-outliers",
      "N",
      "After a run that passes, list its N slowest files."),
  JSON_FILE(Section.REPORT, "--json-file", "FILE", "Write a JSON report."),
  JUNIT_XML(Section.REPORT, "--junit-xml", "FILE", "Write a JUnit XML report."),
  GITHUB(Section.REPORT, "--github", "", "Annotate failing lines in GitHub Actions."),
  MERGE(
      Section.REPORT, "--merge", "", "Run nothing, but join the JSON reports that the PATHs name."),

  COV(Section.COVERAGE, "--cov", "", "Print a coverage summary after the tests."),
  COV_PATH(Section.COVERAGE, "--cov-path", "FILE", "Write coverage as LCOV."),
  COV_SOURCE(
      Section.COVERAGE,
      "--cov-source",
      "DIR",
      "Count the files in DIR that no test loads, too. Repeatable."),

  BENCH(Section.BENCH, "--bench", "", "Run each file's benchmarks, once its tests have passed."),
  BENCH_NAMES(
      Section.BENCH,
      "--bench-names",
      "PREFIX",
      "Run only benchmarks whose name starts so. Repeatable."),
  COUNT(Section.BENCH, "--count", "N", "Take N samples of each benchmark."),
  BENCH_FORMAT(
      Section.BENCH, "--bench-format", "FORMAT", "Print them as native (the default), go or json."),

  JVM_TESTS(
      Section.JVM, "--jvm-tests", "DIR", "Also run the compiled JUnit tests in DIR. Repeatable."),
  CLASS_PATH(Section.JVM, "--class-path", "CP", "Their libraries, JUnit among them. Repeatable."),
  JVM_CLASSES(
      Section.JVM, "--jvm-classes", "DIR", "The classes whose coverage to measure. Repeatable."),
  JVM_SOURCES(
      Section.JVM, "--jvm-sources", "DIR", "Look for their sources in DIR too. Repeatable."),

  HELP(Section.ABOUT, "-h --help", "", "Print this help."),
  VERSION(Section.ABOUT, "--version", "", "Print the version."),
  COMPLETION(Section.ABOUT, "--completion", "", "Print a completion script for bash and zsh.");

  /** The headings of the help. */
  enum Section {
    CHOOSE("Choosing tests"),
    PYRO("Pyro"),
    RUN("Running"),
    REPORT("Reports"),
    COVERAGE("Coverage"),
    BENCH("Benchmarks"),
    JVM("JVM tests"),
    ABOUT("About");

    final String heading;

    Section(String heading) {
      this.heading = heading;
    }
  }

  final Section section;

  /** Such as {@code -v}, or empty. */
  final String shortName;

  final String longName;

  /** What the help calls the value, or empty if the option takes none. */
  final String label;

  final String help;

  Flag(Section section, String names, String label, String help) {
    int space = names.indexOf(' ');
    this.section = section;
    this.shortName = names.substring(0, Math.max(0, space));
    this.longName = names.substring(space + 1);
    this.label = label;
    this.help = help;
  }

  static @Nullable Flag named(String name) {
    for (Flag flag : values()) {
      if (name.equals(flag.longName) || (!name.isEmpty() && name.equals(flag.shortName))) {
        return flag;
      }
    }
    return null;
  }

  boolean takesValue() {
    return !label.isEmpty();
  }

  boolean takesPath() {
    return label.equals("PATH") || label.equals("FILE") || label.equals("DIR");
  }

  /** Whether it can change how a test ends, and so belongs in the command that reruns one. */
  boolean mattersForRerun() {
    return section == Section.PYRO
        || List.of(
                TEST_PROJECT,
                COMPILE_ONLY,
                ISOLATED_MODE,
                TIMEOUT,
                TEST_TIMEOUT,
                MAX_MEMORY,
                FAIL_ON_FLAKY,
                JVM_TESTS,
                CLASS_PATH,
                SHUFFLE)
            .contains(this);
  }
}
