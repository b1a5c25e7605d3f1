package dev.pyrotest.cli.internal.pyrotest;

import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.lcov.Lcov;
import dev.pyrotest.lcov.Summary;
import dev.pyrotest.reporters.internal.run.ConsoleOptions;
import dev.pyrotest.reporters.internal.run.ConsoleOptions.Verbosity;
import dev.pyrotest.reporters.internal.run.ConsoleSummary;
import dev.pyrotest.reporters.internal.run.GithubAnnotations;
import dev.pyrotest.reporters.internal.run.JsonReport;
import dev.pyrotest.reporters.internal.run.JunitXml;
import dev.pyrotest.reporters.internal.run.Places;
import dev.pyrotest.reporters.internal.run.RunRecord;
import dev.pyrotest.reporters.internal.run.Screen;
import dev.pyrotest.runner.internal.discovery.UsageException;
import dev.pyrotest.runner.internal.event.Warning;
import dev.pyrotest.support.DisplayText;
import dev.pyrotest.support.IoErrors;
import dev.pyrotest.support.ReportException;
import dev.pyrotest.support.ReportFile;
import dev.pyrotest.support.ReportFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Every report that the arguments ask for, from the check of its path to its last line. */
final class Reports {
  private final Arguments arguments;
  private final Surroundings surroundings;
  private final ReportFiles files;
  private final @Nullable ReportFile json;
  private final @Nullable ReportFile xml;
  private final @Nullable ReportFile lcov;
  private final Screen screen;
  private boolean lost;

  /** Checks the reports' paths, of which none may be one of {@code inputs}. */
  Reports(Arguments arguments, Surroundings surroundings, List<Path> inputs)
      throws ReportException {
    this.arguments = arguments;
    this.surroundings = surroundings;
    files = new ReportFiles(inputs);
    json = add(files, arguments.text(Flag.JSON_FILE));
    xml = add(files, arguments.text(Flag.JUNIT_XML));
    lcov = add(files, arguments.text(Flag.COV_PATH));
    boolean outTaken = isStandardOutput(json) || isStandardOutput(xml) || isStandardOutput(lcov);
    boolean terminal =
        !outTaken && surroundings.terminal() && !surroundings.variable("TERM").equals("dumb");
    Flag chosen = arguments.either(Flag.COLOR, Flag.NO_COLOR);
    boolean colour =
        chosen == null
            ? terminal && surroundings.variable("NO_COLOR").isEmpty()
            : chosen == Flag.COLOR;
    screen = new Screen(outTaken ? surroundings.err() : surroundings.out(), colour, terminal);
  }

  /** Proves the paths writable, and removes the reports of an earlier run. */
  void start() throws ReportException {
    files.start();
  }

  Screen screen() {
    return screen;
  }

  ConsoleOptions consoleOptions() throws UsageException {
    Flag detail = arguments.either(Flag.VERBOSE, Flag.FAILURES_ONLY);
    return new ConsoleOptions(
        detail == null
            ? Verbosity.NORMAL
            : detail == Flag.VERBOSE ? Verbosity.VERBOSE : Verbosity.FAILURES_ONLY,
        arguments.isOn(Flag.DEBUG),
        arguments.isOn(Flag.LIST),
        Values.count(arguments, Flag.TIMING_OUTLIERS, 0, 0),
        arguments.isOn(Flag.URI_PATHS) ? Places.uris(surroundings.directory()) : Places.PATHS,
        Values.benchFormat(arguments));
  }

  /**
   * Writes the files, and then ends the console's report. One that cannot be written does not keep
   * the others from it.
   *
   * @return the command's exit code
   */
  int finish(RunRecord run, Coverage coverage, ConsoleOptions options) {
    lost = false;
    for (Warning warning : run.warnings()) {
      surroundings.say("warning: " + DisplayText.printable(warning.summary()));
    }
    write(lcov, out -> Lcov.write(coverage, out));
    write(xml, out -> JunitXml.write(run, out));
    // Last, so that it claims no success if another was lost.
    write(json, out -> JsonReport.write(lost ? run.withReportLost() : run, out));
    printSummary(run, coverage, options);
    IOException error = screen.error();
    // A reader that leaves early, as head does, has had all that it wanted.
    if (error != null && !String.valueOf(error.getMessage()).contains("pipe")) {
      surroundings.say("cannot write to standard output: " + IoErrors.cause(error));
      lost = true;
    }
    return lost ? Pyrotest.WRONG_USAGE : run.end().verdict().exitCode();
  }

  private void printSummary(RunRecord run, Coverage coverage, ConsoleOptions options) {
    ConsoleSummary summary = new ConsoleSummary(screen, options, run);
    if (RunSettings.showsCoverage(arguments) && !options.listing()) {
      screen.print("\n" + Summary.of(coverage, Summary.Detail.FUNCTIONS));
    }
    summary.printFailures(surroundings.program());
    summary.printSlowestFiles();
    if (arguments.isOn(Flag.GITHUB)) {
      Path directory = surroundings.directory();
      new GithubAnnotations(screen, directory, workspace(directory)).print(run);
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
      surroundings.say(String.valueOf(e.getMessage()));
      lost = true;
    }
  }

  private static @Nullable ReportFile add(ReportFiles files, @Nullable String path)
      throws ReportException {
    return path == null ? null : files.add(Path.of(path));
  }

  private static boolean isStandardOutput(@Nullable ReportFile file) {
    return file != null && file.isStandardOutput();
  }
}
