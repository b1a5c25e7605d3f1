package dev.pyrotest.cli.internal.pyrotest;

import dev.pyrotest.coverage.CoverageResult;
import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.lcov.Summary;
import dev.pyrotest.reporters.coverage.CompactTable;
import dev.pyrotest.reporters.coverage.html.HtmlReport;
import dev.pyrotest.reporters.mutation.MutationConsole;
import dev.pyrotest.reporters.mutation.MutationPage;
import dev.pyrotest.reporters.mutation.StrykerJson;
import dev.pyrotest.reporters.run.BenchFormat;
import dev.pyrotest.reporters.run.ConsoleOptions;
import dev.pyrotest.reporters.run.ConsoleOptions.Verbosity;
import dev.pyrotest.reporters.run.ConsoleReporter;
import dev.pyrotest.reporters.run.ConsoleSummary;
import dev.pyrotest.reporters.run.GithubAnnotations;
import dev.pyrotest.reporters.run.JunitXml;
import dev.pyrotest.reporters.run.Places;
import dev.pyrotest.reporters.run.RerunCommand;
import dev.pyrotest.reporters.run.Screen;
import dev.pyrotest.runner.event.FileOrder;
import dev.pyrotest.runner.event.RunListener;
import dev.pyrotest.runner.event.RunRecord;
import dev.pyrotest.runner.event.Verdict;
import dev.pyrotest.runner.event.Warning;
import dev.pyrotest.runner.json.JsonReport;
import dev.pyrotest.runner.mutants.MutationRecord;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.support.DisplayText;
import dev.pyrotest.support.IoErrors;
import dev.pyrotest.support.ReportException;
import dev.pyrotest.support.ReportFile;
import dev.pyrotest.support.ReportFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Every report that the options ask for, from the check of its path to its last line. */
final class Reports {
  private final RunOptions options;
  private final Surroundings surroundings;
  private final ReportFiles files;
  private final @Nullable ReportFile json;
  private final @Nullable ReportFile xml;
  private final @Nullable ReportFile lcov;
  private final @Nullable HtmlReport pages;
  private final @Nullable EventStream events;
  private final @Nullable ReportFile mutantJson;
  private final @Nullable ReportFile mutantPage;
  private final Screen screen;
  private final ConsoleOptions console;
  private boolean lost;
  private @Nullable RunRecord beforeMutants;

  /** Checks the reports' paths, of which none may be one of {@code inputs}. */
  Reports(RunOptions options, Surroundings surroundings, List<Path> inputs) throws IOException {
    this.options = options;
    this.surroundings = surroundings;
    files = new ReportFiles(inputs);
    json = add(Option.JSON_FILE);
    xml = add(Option.JUNIT_XML);
    lcov = add(Option.COV_PATH);
    mutantJson = options.has(Option.MUTATE) ? add(Option.MUTATE_JSON) : null;
    mutantPage = options.has(Option.MUTATE) ? add(Option.MUTATE_HTML) : null;
    ReportFile stream = add(Option.EVENTS);
    events = stream == null ? null : new EventStream(stream, options.workingDirectory());
    Path folder = options.path(Option.COV_HTML);
    pages = folder == null ? null : new HtmlReport(folder, files);
    boolean reportOnOut =
        isStandardOutput(json)
            || isStandardOutput(xml)
            || isStandardOutput(lcov)
            || isStandardOutput(mutantJson)
            || isStandardOutput(mutantPage);
    if (reportOnOut && isStandardOutput(stream)) {
      throw new IOException("--events cannot share standard output with a report");
    }
    boolean outTaken = reportOnOut || isStandardOutput(stream);
    boolean terminal =
        !outTaken && surroundings.terminal() && !surroundings.variable("TERM").equals("dumb");
    boolean colour =
        options.has(Option.COLOR)
            || (terminal
                && !options.has(Option.NO_COLOR)
                && surroundings.variable("NO_COLOR").isEmpty());
    screen = new Screen(outTaken ? surroundings.err() : surroundings.out(), colour, terminal);
    console =
        new ConsoleOptions(
            options.has(Option.VERBOSE)
                ? Verbosity.VERBOSE
                : options.has(Option.FAILURES_ONLY) ? Verbosity.FAILURES_ONLY : Verbosity.NORMAL,
            options.has(Option.DEBUG) || options.has(Option.STACK_ON_EXCEPTION),
            options.has(Option.LIST),
            (int) options.number(Option.TIMING_OUTLIERS),
            options.has(Option.URI_PATHS) ? Places.uris(options.workingDirectory()) : Places.PATHS,
            BenchFormat.valueOf(
                String.valueOf(options.text(Option.BENCH_FORMAT)).toUpperCase(Locale.ROOT)));
  }

  /** Proves the paths writable, and removes the reports of an earlier run. */
  void start() throws IOException {
    files.start();
    if (pages != null) {
      pages.removeStale();
    }
  }

  /** Whether the console or the stream of events can no longer be written. */
  boolean hasLostAStream() {
    return screen.error() != null || (events != null && events.problem() != null);
  }

  Screen screen() {
    return screen;
  }

  /**
   * Returns the listener of one run, which feeds the event stream, the console and {@code
   * recorder}.
   */
  RunListener listener(RunListener recorder) {
    RunListener inOrder = new FileOrder(recorder.and(new ConsoleReporter(screen, console)));
    return events == null ? inOrder : events.and(inOrder);
  }

  /**
   * Writes the files, and then ends the console's report. One that cannot be written does not keep
   * the others from it.
   *
   * @return the command's exit code
   */
  int finish(RunRecord run, CoverageResult coverage) {
    lost = false;
    for (Warning warning : run.warnings()) {
      surroundings.say("warning: " + DisplayText.printable(warning.summary()));
    }
    write(lcov, coverage::writeLcov);
    try {
      if (pages != null) {
        pages.write(
            coverage, null, run.files(), warning -> surroundings.say("warning: " + warning));
      }
    } catch (IOException e) {
      lose(e.getMessage());
    }
    lose(events == null ? null : events.problem());
    write(xml, out -> JunitXml.write(run, out));
    printSummary(run, coverage.counts());
    checkScreen();
    if (options.has(Option.MUTATE) && !lost && run.end().verdict() == Verdict.PASSED) {
      beforeMutants = run;
      return 0;
    }
    return tellVerdict(run);
  }

  /** Writes what states the verdict. That comes last, so as to claim no success too early. */
  private int tellVerdict(RunRecord run) {
    write(json, out -> JsonReport.write(run.unless(lost, Verdict.REPORT_LOST), out));
    if (events != null && events.problem() == null) {
      events.write(run.unless(lost, Verdict.REPORT_LOST).end());
      lose(events.problem());
    }
    return lost ? Pyrotest.WRONG_USAGE : run.end().verdict().exitCode();
  }

  /** Ends the reports of a suite that passed, once its mutants have come to {@code exitCode}. */
  int finishAfterMutants(int exitCode) {
    if (beforeMutants == null) {
      return exitCode;
    }
    lost |= exitCode == Pyrotest.WRONG_USAGE;
    return tellVerdict(
        beforeMutants
            .unless(exitCode == Verdict.MUTATION_FAILED.exitCode(), Verdict.MUTATION_FAILED)
            .unless(exitCode == Verdict.NO_MUTANTS.exitCode(), Verdict.NO_MUTANTS));
  }

  MutationConsole mutationConsole() {
    return new MutationConsole(screen, options.has(Option.GITHUB) ? annotations() : null);
  }

  /** The same for mutants. */
  int finish(MutationRecord mutants) {
    write(mutantPage, out -> MutationPage.write(mutants, out));
    write(mutantJson, out -> StrykerJson.of(mutants).writeIndented(out));
    MutationRecord.Shortfall shortfall = mutants.judge(options.percent(Option.MUTATE_FAIL_UNDER));
    mutationConsole().print(mutants, shortfall);
    checkScreen();
    return lost ? Pyrotest.WRONG_USAGE : shortfall == null ? 0 : shortfall.exitCode();
  }

  private void checkScreen() {
    IOException error = screen.error();
    // A reader that leaves early, as head does, has had all that it wanted.
    if (error != null && !String.valueOf(error.getMessage()).contains("pipe")) {
      lose("cannot write to standard output: " + IoErrors.cause(error));
    }
  }

  private GithubAnnotations annotations() {
    Path directory = options.workingDirectory();
    return new GithubAnnotations(screen, directory, workspace(directory));
  }

  private void printSummary(RunRecord run, Coverage coverage) {
    ConsoleSummary summary = new ConsoleSummary(screen, console, run);
    if ((options.has(Option.COV) || options.hasThreshold()) && !console.listing()) {
      screen.print(
          "\n"
              + (options.has(Option.SOURCE)
                  ? CompactTable.of(coverage)
                  : Summary.of(coverage, Summary.Detail.FUNCTIONS)));
    }
    summary.printFailures(
        new RerunCommand(
            surroundings.program(), surroundings.directory(), options.workingDirectory()));
    summary.printSlowestFiles();
    if (options.has(Option.GITHUB)) {
      annotations().print(run);
    }
    summary.printTotals();
    screen.flush();
  }

  private Path workspace(Path directory) {
    try {
      return directory.resolve(surroundings.variable("GITHUB_WORKSPACE")).toRealPath();
    } catch (IOException notThere) {
      return directory;
    }
  }

  private void write(@Nullable ReportFile file, ReportFile.Content content) {
    try {
      if (file != null) {
        file.write(content);
      }
    } catch (ReportException e) {
      lose(e.getMessage());
    }
  }

  private void lose(@Nullable String why) {
    if (why != null) {
      surroundings.say(why);
      lost = true;
    }
  }

  private @Nullable ReportFile add(Option option) throws ReportException {
    Path path = options.path(option);
    return path == null ? null : files.add(path);
  }

  private static boolean isStandardOutput(@Nullable ReportFile file) {
    return file != null && file.isStandardOutput();
  }
}
