package dev.pyrotest.runner.options;

import static dev.pyrotest.runner.options.OptionScope.EXTRA;
import static dev.pyrotest.runner.options.OptionScope.MODE;
import static dev.pyrotest.runner.options.OptionScope.ONE_RUN;
import static dev.pyrotest.runner.options.OptionScope.RESULT;
import static dev.pyrotest.runner.options.OptionScope.SUITE;
import static dev.pyrotest.runner.options.OptionScope.TYPED;
import static dev.pyrotest.runner.options.Section.ABOUT;
import static dev.pyrotest.runner.options.Section.BENCH;
import static dev.pyrotest.runner.options.Section.CHOOSE;
import static dev.pyrotest.runner.options.Section.COVERAGE;
import static dev.pyrotest.runner.options.Section.GATE;
import static dev.pyrotest.runner.options.Section.INPUT;
import static dev.pyrotest.runner.options.Section.JVM;
import static dev.pyrotest.runner.options.Section.MUTATION;
import static dev.pyrotest.runner.options.Section.OUTPUT;
import static dev.pyrotest.runner.options.Section.PYRO;
import static dev.pyrotest.runner.options.Section.REPORT;
import static dev.pyrotest.runner.options.Section.RUN;
import static dev.pyrotest.runner.options.ValueType.CHOICE;
import static dev.pyrotest.runner.options.ValueType.CLASS_PATHS;
import static dev.pyrotest.runner.options.ValueType.COUNT;
import static dev.pyrotest.runner.options.ValueType.DEFINITIONS;
import static dev.pyrotest.runner.options.ValueType.FRACTION;
import static dev.pyrotest.runner.options.ValueType.NUMBER;
import static dev.pyrotest.runner.options.ValueType.PATH;
import static dev.pyrotest.runner.options.ValueType.PATHS;
import static dev.pyrotest.runner.options.ValueType.PERCENT;
import static dev.pyrotest.runner.options.ValueType.POSITIVE;
import static dev.pyrotest.runner.options.ValueType.PROGRAM;
import static dev.pyrotest.runner.options.ValueType.SECONDS;
import static dev.pyrotest.runner.options.ValueType.SIZE;
import static dev.pyrotest.runner.options.ValueType.SWITCH;
import static dev.pyrotest.runner.options.ValueType.TEXT;
import static dev.pyrotest.runner.options.ValueType.TEXTS;

import dev.pyrotest.support.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Every option of both commands, the project file and the engine. A new option is a row here, and
 * the code that asks {@link RunOptions} for it.
 */
public enum Option {
  TEST(
      CHOOSE,
      "--test PATH",
      PATHS,
      SUITE,
      "A file, FILE:LINE, FILE::NAME or folder, like a plain PATH."),
  TEST_NAMES(
      CHOOSE,
      "--test-names PREFIX",
      TEXTS,
      SUITE,
      "Run only tests whose name starts so; 'none' runs none."),
  MATCH(
      CHOOSE,
      "-k --match TEXT",
      TEXTS,
      SUITE,
      "Run only tests with TEXT in their name, in any case."),
  TAG(CHOOSE, "--tag TAG", TEXTS, SUITE, "Run only tests with such a #[tag]."),
  SKIP_TAG(CHOOSE, "--skip-tag TAG", TEXTS, SUITE, "Leave out tests with such a #[tag]."),
  EXCLUDE(CHOOSE, "--exclude GLOB", TEXTS, SUITE, "Leave matching paths out of a scan."),
  TEST_PROJECT(CHOOSE, "--test-project FILE", PATH, ONE_RUN, "Read FILE, not pyrotest.json."),
  SHARD(CHOOSE, "--shard K/N", FRACTION, SUITE, "Run the Kth of N parts of the suite."),
  AFFECTED(
      CHOOSE,
      "--affected",
      SWITCH,
      EXTRA,
      "Run only the files whose inputs have changed, and take the other results from the record."),
  CACHE_DIR(CHOOSE, "--cache-dir DIR", PATH, EXTRA, "Like --affected, with the record in DIR."),
  COVERING(
      CHOOSE, "--covering FILE:LINE", PATHS, TYPED, "Run only the tests that reach this line."),
  LAST_FAILED(
      CHOOSE,
      "--last-failed",
      SWITCH,
      TYPED,
      "Run the tests that failed last time, or all if none did."),
  LIST(CHOOSE, "--list", SWITCH, MODE, "Name the tests, and run none."),
  COMPILE_ONLY(
      CHOOSE, "--compile-only", SWITCH, MODE, "Compile each file and its imports, and run none."),
  ALLOW_NO_TESTS(
      CHOOSE, "--allow-no-tests", SWITCH, SUITE, "Exit with 0, not 3, if there is no test."),
  INIT(CHOOSE, "--init", SWITCH, TYPED, "Write a pyrotest.json for this folder."),

  DEFINE(
      RUN,
      "-D --define NAME=VALUE",
      DEFINITIONS,
      RESULT,
      "Override a comptime const; -d NAME=VALUE does too."),
  JOBS(RUN, "-j --jobs N", COUNT, SUITE, "Run N files at once, not one for each processor."),
  ISOLATED_MODE(RUN, "--isolated-mode", SWITCH, RESULT, "Run the files in worker processes."),
  ISOLATED_MODE_THREADS(
      RUN,
      "--isolated-mode-threads N",
      COUNT,
      SUITE,
      "Use N workers, not --jobs or two for each processor."),
  BATCH(RUN, "--batch N", COUNT, SUITE, "Give each worker at most N files."),
  TIMEOUT(RUN, "--timeout SECONDS", SECONDS, RESULT, "Limit the whole run; 0 for no limit.", "600"),
  TEST_TIMEOUT(RUN, "--test-timeout SECONDS", SECONDS, RESULT, "Limit each file."),
  MAX_FILE_TIME(
      RUN,
      "--max-file-time SECONDS",
      SECONDS,
      RESULT,
      "Fail a file that took longer, once it has finished."),
  MAX_MEMORY(RUN, "--max-memory SIZE", SIZE, RESULT, "Limit each file's memory.", "512M"),
  WATCH(
      RUN, "-w --watch", SWITCH, EXTRA, "Stay, and on each save rerun the files that it affects."),
  FAIL_FAST(RUN, "-x --fail-fast", SWITCH, SUITE, "Stop at the first failure."),
  FAIL_ON_FLAKY(RUN, "--fail-on-flaky", SWITCH, RESULT, "Fail if a test passes only on a retry."),
  STRICT(RUN, "--strict", SWITCH, SUITE, "Fail if there is a warning."),
  UPDATE_SNAPSHOTS(
      RUN,
      "-u --update-snapshots",
      SWITCH,
      ONE_RUN,
      "Write new and changed snapshots, and remove obsolete ones."),
  SHUFFLE(RUN, "--shuffle", SWITCH, RESULT, "Run files and tests in a random order."),
  SEED(RUN, "--seed N", NUMBER, SUITE, "Repeat the order, fakes and properties of an earlier run."),
  FUZZ(
      RUN,
      "--fuzz SECONDS",
      SECONDS,
      SUITE,
      "First spend that long fuzzing properties and fuzz loops."),
  DEBUG(RUN, "-d --debug", SWITCH, EXTRA, "Stop at the first panic, and show its full trace."),

  VERBOSE(REPORT, "-v --verbose", SWITCH, EXTRA, "Show all output, and what a scan passed over."),
  FAILURES_ONLY(REPORT, "-q --failures-only", SWITCH, EXTRA, "Show only failures and the totals."),
  STACK_ON_EXCEPTION(
      REPORT, "--stack-on-exception", SWITCH, EXTRA, "Show a stack trace with every failure."),
  COLOR(REPORT, "--color", SWITCH, EXTRA, "Use colour, even off a terminal."),
  NO_COLOR(REPORT, "-n --no-color", SWITCH, EXTRA, "Use no colour."),
  URI_PATHS(REPORT, "--uri-paths", SWITCH, EXTRA, "Show paths as file: URIs."),
  TIMING_OUTLIERS(
      REPORT,
      "--timing-outliers N",
      COUNT,
      EXTRA,
      "After a run that passes, list its N slowest files."),
  JSON_FILE(REPORT, "--json-file FILE", PATH, EXTRA, "Write a JSON report."),
  JUNIT_XML(REPORT, "--junit-xml FILE", PATH, EXTRA, "Write a JUnit XML report."),
  EVENTS(
      REPORT, "--events FILE", PATH, EXTRA, "Write a line of JSON for each event, as it happens."),
  GITHUB(REPORT, "--github", SWITCH, EXTRA, "Annotate failing lines in GitHub Actions."),
  MERGE(REPORT, "--merge", SWITCH, TYPED, "Run nothing, but join the JSON reports in the PATHs."),

  SOURCE(COVERAGE, "--source DIR", PATHS, RESULT, "The code under test, to import and measure."),
  COV(COVERAGE, "--cov", SWITCH, EXTRA, "Print a coverage summary after the tests."),
  COV_PATH(COVERAGE, "--cov-path FILE", PATH, SUITE, "Write coverage as LCOV."),
  COV_HTML(COVERAGE, "--cov-html DIR", PATH, EXTRA, "Write coverage as pages for a browser."),
  COV_PER_TEST(
      COVERAGE,
      "--cov-per-test",
      SWITCH,
      EXTRA,
      "Note which lines each test runs, for the JSON and HTML reports."),
  COV_SOURCE(
      COVERAGE,
      "--cov-source DIR",
      PATHS,
      SUITE,
      "Without --source: also count the files in DIR that no test loads."),

  MUTATE(
      MUTATION,
      "--mutate",
      SWITCH,
      TYPED,
      "Plant small bugs in the sources, and show those that no test finds."),
  MUTATE_ONLY(
      MUTATION,
      "--mutate-only PATH",
      PATHS,
      EXTRA,
      "Mutate only this file or folder of the sources."),
  MUTATE_DIFF(
      MUTATION,
      "--diff REV",
      TEXT,
      TYPED,
      "Mutate only the statements changed since a git revision."),
  MUTATE_FAIL_UNDER(
      MUTATION,
      "--mutate-fail-under N",
      PERCENT,
      EXTRA,
      "Exit with 1 if the tests find under N percent of the mutants."),
  MUTATE_JSON(
      MUTATION, "--mutate-json FILE", PATH, EXTRA, "Write the mutants in Stryker's JSON format."),
  MUTATE_HTML(
      MUTATION, "--mutate-html FILE", PATH, EXTRA, "Write the mutants as one page for a browser."),
  EXCLUDE_PATHS(INPUT, "--exclude PREFIX", TEXTS, TYPED, "Leave out files whose path starts so."),
  INCLUDE_PATHS(INPUT, "--include PREFIX", TEXTS, TYPED, "Keep only files whose path starts so."),
  DIFF(INPUT, "--diff REV", TEXT, TYPED, "Keep only the lines changed since a git revision."),
  ALLOW_EMPTY_DIFF(
      INPUT, "--allow-empty-diff", SWITCH, TYPED, "Let thresholds pass if no code has changed."),
  MAP_PATH(INPUT, "--map-path OLD=NEW", TEXTS, TYPED, "Read paths under OLD as lying under NEW."),
  CLASSES(INPUT, "--classes DIR_OR_JAR", PATHS, TYPED, "The classes that JaCoCo measured."),
  SOURCES(INPUT, "--sources DIR", PATHS, TYPED, "Look for source files in DIR too."),

  NO_FUNCTIONS(OUTPUT, "--no-functions", SWITCH, TYPED, "Leave functions out of the summary."),
  SHOW_MISSING(OUTPUT, "--show-missing", SWITCH, TYPED, "List the missed lines and branches."),
  LCOV_FILE(OUTPUT, "-o --output FILE", PATH, TYPED, "Write the merged, filtered LCOV."),
  HTML(OUTPUT, "--html DIR", PATH, TYPED, "Write a report to open in a browser."),
  COVERAGE_JSON(OUTPUT, "--json-file FILE", PATH, TYPED, "Write files and functions as JSON."),
  MARKDOWN(OUTPUT, "--markdown FILE", PATH, TYPED, "Write a table for a pull request."),
  COBERTURA(OUTPUT, "--cobertura FILE", PATH, TYPED, "Write Cobertura XML, as for GitLab."),

  FAIL_UNDER(
      GATE, "--fail-under N", PERCENT, SUITE, "Exit with 1 if under N percent of lines ran."),
  FAIL_UNDER_BRANCHES(GATE, "--fail-under-branches N", PERCENT, SUITE, "The same for branches."),
  FAIL_UNDER_PER_FILE(GATE, "--fail-under-per-file N", PERCENT, SUITE, "The same for each file."),

  IMPORT_ROOT(PYRO, "-i --import-root DIR", PATHS, RESULT, "Look for modules in DIR too."),
  OWN_PYRO(PYRO, "--pyro PATH", PROGRAM, RESULT, "Use your own pyro binary."),
  LEGACY_NAMES(PYRO, "--legacy-names", SWITCH, RESULT, "Add the superglobals of Pyro 0.8."),
  USE_AOT(PYRO, "--use-aot", SWITCH, RESULT, "Compile all code to bytecode before it runs."),
  NO_JIT(PYRO, "--no-jit", SWITCH, RESULT, "Only interpret."),

  BENCHMARKS(BENCH, "--bench", SWITCH, EXTRA, "Run each file's benchmarks after its tests."),
  BENCH_NAMES(BENCH, "--bench-names PREFIX", TEXTS, EXTRA, "Run only those that start so."),
  BENCH_COUNT(BENCH, "--count N", POSITIVE, EXTRA, "Take N samples of each.", "1"),
  BENCH_FORMAT(BENCH, "--bench-format native|go|json", CHOICE, EXTRA, "Print them so.", "native"),

  JVM_TESTS(JVM, "--jvm-tests DIR", PATHS, EXTRA, "Also run the compiled JUnit tests in DIR."),
  CLASS_PATH(JVM, "--class-path CP", CLASS_PATHS, EXTRA, "Their libraries, JUnit among them."),
  JVM_CLASSES(JVM, "--jvm-classes DIR", PATHS, EXTRA, "The classes whose coverage to measure."),
  JVM_SOURCES(JVM, "--jvm-sources DIR", PATHS, EXTRA, "Look for their sources in DIR too."),

  HELP(ABOUT, "-h --help", SWITCH, TYPED, "Print this help."),
  VERSION(ABOUT, "--version", SWITCH, TYPED, "Print the version."),
  COMPLETION(ABOUT, "--completion", SWITCH, TYPED, "Print a completion script for bash and zsh.");

  public final Section section;

  /** Such as {@code -v}, or empty. */
  public final String shortName;

  public final String longName;

  /** What the help calls the value, or empty if the option takes none. */
  public final String label;

  public final ValueType type;
  public final OptionScope scope;
  public final String help;
  public final @Nullable String byDefault;

  Option(Section section, String syntax, ValueType type, OptionScope scope, String help) {
    this(section, syntax, type, scope, help, null);
  }

  Option(
      Section section,
      String syntax,
      ValueType type,
      OptionScope scope,
      String help,
      @Nullable String byDefault) {
    int start = syntax.indexOf("--");
    int end = type == SWITCH ? syntax.length() : syntax.lastIndexOf(' ');
    this.section = section;
    this.shortName = syntax.substring(0, start).strip();
    this.longName = syntax.substring(start, end);
    this.label = syntax.substring(end).strip();
    this.type = type;
    this.scope = scope;
    this.help = help;
    this.byDefault = byDefault;
  }

  public static List<Option> of(CommandName command) {
    List<Option> options = new ArrayList<>();
    for (Option option : values()) {
      if (option.section.commands.contains(command)) {
        options.add(option);
      }
    }
    return options;
  }

  /** Returns the command's option of that short or long name, or null. */
  static @Nullable Option named(CommandName command, String name) {
    for (Option option : values()) {
      if ((name.equals(option.longName) || (!name.isEmpty() && name.equals(option.shortName)))
          && option.section.commands.contains(command)) {
        return option;
      }
    }
    return null;
  }

  /** Returns the long name that a wrong one is a slip for, or a part of; null if there is none. */
  static @Nullable String meant(CommandName command, String name) {
    String wanted = "--" + name.substring(name.startsWith("--") ? 2 : 1);
    List<String> slips = new ArrayList<>();
    List<String> relatives = new ArrayList<>();
    for (Option option : of(command)) {
      if (Spelling.isSlip(wanted, option.longName)) {
        slips.add(option.longName);
      } else if (wanted.length() > "--ab".length()
          && (option.longName.contains(wanted.substring(1))
              || wanted.startsWith(option.longName))) {
        relatives.add(option.longName);
      }
    }
    return Spelling.nearest(wanted, slips.isEmpty() ? relatives : slips);
  }

  /** The words that a {@link ValueType#CHOICE} takes. */
  public List<String> choices() {
    return List.of(label.split("\\|"));
  }

  /** Returns what the option takes if {@code value} is not that, and otherwise null. */
  @Nullable String wanted(String value) {
    if (type == CHOICE) {
      return choices().contains(value.toLowerCase(Locale.ROOT))
          ? null
          : "one of " + String.join(", ", choices());
    }
    return type.accepts(value) && !value.isEmpty() ? null : type.description;
  }
}
