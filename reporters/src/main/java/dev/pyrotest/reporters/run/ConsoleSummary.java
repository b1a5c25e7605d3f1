package dev.pyrotest.reporters.run;

import dev.pyrotest.reporters.run.ConsoleOptions.Verbosity;
import dev.pyrotest.reporters.run.Screen.Paint;
import dev.pyrotest.runner.event.Counts;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.FileRecord;
import dev.pyrotest.runner.event.RunEvent;
import dev.pyrotest.runner.event.RunRecord;
import dev.pyrotest.runner.event.Shard;
import dev.pyrotest.runner.event.Status;
import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.event.TestResult;
import dev.pyrotest.runner.event.Verdict;
import dev.pyrotest.support.DisplayText;
import dev.pyrotest.support.UserText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Prints the end of a run: the failures again, the slowest files and the totals. */
public final class ConsoleSummary {
  private static final double OUTLIER_DEVIATIONS = 2;
  private static final int MAX_ALIKE_NAMED = 5;

  private record Failed(FileRecord file, TestResult result) {}

  private final Screen screen;
  private final ConsoleOptions options;
  private final FailureView view;
  private final RunRecord run;

  public ConsoleSummary(Screen screen, ConsoleOptions options, RunRecord run) {
    this.screen = screen;
    this.options = options;
    this.view = new FailureView(screen, options);
    this.run = run;
  }

  /** Shows each failure, with the command that reruns it. Off a terminal, that repeats them. */
  public void printFailures(RerunCommand rerun) {
    Map<Object, List<Failed>> byCause = new LinkedHashMap<>();
    for (FileRecord file : run.files()) {
      for (TestResult result : file.results()) {
        if (result.status().isFailure()
            || (run.end().verdict() == Verdict.FLAKY && result.flaky())) {
          byCause
              .computeIfAbsent(sharedCause(result), cause -> new ArrayList<>())
              .add(new Failed(file, result));
        }
      }
    }
    int number = 0;
    Set<String> topLevelShown = new HashSet<>();
    for (List<Failed> alike : byCause.values()) {
      FileRecord file = alike.get(0).file();
      TestResult result = alike.get(0).result();
      screen.print(number == 0 ? "\n" + screen.paint(Paint.BOLD_RED, "Failures:") + "\n\n" : "\n");
      screen.println(++number + ") " + screen.paint(Paint.BOLD, title(result)));
      repeat(FailureView.INDENT, result);
      if (options.isBriefOn(screen) && topLevelShown.add(file.name())) {
        view.topLevelOutput(file.end().output());
      }
      printAlike(alike.subList(1, alike.size()));
      String command = rerun.of(result, run, file.seed());
      screen.println(FailureView.INDENT + screen.paint(Paint.DIM, "rerun:") + " " + command);
    }
  }

  /**
   * Returns a key that results share if one broken module failed them all, and otherwise a new one.
   */
  private Object sharedCause(TestResult result) {
    if (options.isBriefOn(screen) && result.failures().size() == 1 && result.subtests().isEmpty()) {
      Failure failure = result.failures().get(0);
      boolean whileLoading =
          result.status() == Status.ERROR || failure.message().startsWith("syntax error");
      if (whileLoading && !failure.location().file().equals(result.test().file())) {
        return failure.summary();
      }
    }
    return new Object();
  }

  private void printAlike(List<Failed> others) {
    if (!others.isEmpty()) {
      screen.println(FailureView.INDENT + "the same fails " + others.size() + " more:");
    }
    for (Failed other : others.subList(0, Math.min(others.size(), MAX_ALIKE_NAMED))) {
      screen.println(FailureView.INDENT.repeat(2) + title(other.result()));
    }
    if (others.size() > MAX_ALIKE_NAMED) {
      screen.println(FailureView.INDENT.repeat(2) + "...");
    }
  }

  /** Lists the slowest files, and marks those more than two standard deviations above the mean. */
  public void printSlowestFiles() {
    int count = options.slowestFiles();
    List<FileRecord> files = new ArrayList<>(run.files());
    if (count == 0 || files.isEmpty() || run.end().verdict() != Verdict.PASSED) {
      return;
    }
    double mean =
        files.stream().mapToDouble(file -> (double) file.end().nanos()).sum() / files.size();
    double squares =
        files.stream().mapToDouble(file -> Math.pow((double) file.end().nanos() - mean, 2)).sum();
    double deviation = Math.sqrt(squares / files.size());
    files.sort(Comparator.comparingLong(file -> -file.end().nanos()));
    screen.println(
        "\n"
            + screen.paint(Paint.BOLD, "Timing outliers")
            + " (the slowest files; mean "
            + UserText.seconds((long) mean)
            + "s, standard deviation "
            + UserText.seconds((long) deviation)
            + "s):");
    int width = UserText.seconds(files.get(0).end().nanos()).length();
    for (FileRecord file : files.subList(0, Math.min(count, files.size()))) {
      String time = UserText.seconds(file.end().nanos());
      boolean outlier = (double) file.end().nanos() > mean + OUTLIER_DEVIATIONS * deviation;
      screen.println(
          " ".repeat(2 + width - time.length())
              + time
              + "s  "
              + UserText.line(options.places().show(file.name()))
              + (outlier ? screen.paint(Paint.YELLOW, "  (outlier)") : ""));
    }
  }

  /** Prints the last lines. A clean listing has none, so that scripts can read it. */
  public void printTotals() {
    RunEvent.RunFinished end = run.end();
    Counts counts = end.counts();
    if (options.listing() && end.verdict() == Verdict.PASSED) {
      return;
    }
    screen.println("");
    if (end.stop() != null) {
      String notRun = DisplayText.count(counts.notRun(), "test") + " not run: ";
      screen.println(screen.paint(Paint.YELLOW, notRun + end.stop().description()));
    }
    printCached();
    if (counts.flaky() > 0) {
      String why = end.verdict() == Verdict.FLAKY ? ", which --fail-on-flaky forbids" : "";
      screen.println(
          screen.paint(
              Paint.YELLOW,
              DisplayText.count(counts.flaky(), "flaky test") + " passed only on a retry" + why));
    }
    for (String miss : end.missedThresholds()) {
      screen.println(screen.paint(Paint.BOLD_RED, UserText.line(miss)));
    }
    if (run.compiledOnly()) {
      screen.println(
          screen.paint(Paint.YELLOW, "--compile-only: the files were compiled, and no test ran"));
    }
    if (end.verdict() == Verdict.WARNED) {
      String warnings = DisplayText.count(run.warnings().size(), "warning");
      screen.println(screen.paint(Paint.YELLOW, warnings + ", which --strict forbids"));
    }
    screen.println(screen.paint(Paint.DIM, circumstances()));
    screen.println(
        screen.paint(
            end.verdict() == Verdict.PASSED ? Paint.BOLD_GREEN : Paint.BOLD_RED,
            counts.total()
                + " tests, "
                + counts.passed()
                + " passed, "
                + counts.failed()
                + " failed, "
                + counts.errors()
                + " errors, "
                + counts.skipped()
                + " skipped"));
  }

  private void printCached() {
    int files = 0;
    int tests = 0;
    for (FileRecord file : run.files()) {
      int before = tests;
      for (TestResult result : file.results()) {
        tests += result.cached() ? result.flatten().size() : 0;
      }
      files += tests > before ? 1 : 0;
    }
    if (tests > 0) {
      screen.println(
          DisplayText.count(tests, "test")
              + " cached from "
              + DisplayText.count(files, "unaffected file")
              + "; "
              + DisplayText.count(run.files().size() - files, "file")
              + " ran");
    }
  }

  private String circumstances() {
    Shard shard = run.start().shard();
    return DisplayText.count(run.end().counts().assertions(), "assertion")
        + " in "
        + DisplayText.count(run.files().size(), "file")
        + ", "
        + UserText.seconds(run.end().nanos())
        + "s"
        + (run.merged().isEmpty()
            ? ", seed " + run.start().seed()
            : ", merged from " + DisplayText.count(run.merged().size(), "report"))
        + (shard == null ? "" : ", shard " + shard);
  }

  private String title(TestResult result) {
    TestCase test = result.test();
    if (test.kind() == TestCase.Kind.FILE) {
      return UserText.line(options.places().show(test.file()));
    }
    return UserText.line(options.places().show(test.location()))
        + " "
        + ConsoleReporter.quoted(test);
  }

  private void repeat(String indent, TestResult result) {
    for (TestResult subtest : result.subtests()) {
      if (subtest.status().isFailure()) {
        screen.println(indent + screen.paint(Paint.BOLD, ConsoleReporter.quoted(subtest.test())));
        repeat(indent + FailureView.INDENT, subtest);
      }
    }
    List<Failure> failures =
        result.flaky() ? result.earlierAttempts().get(0).failures() : result.failures();
    if (options.verbosity() == Verbosity.FAILURES_ONLY
        && !result.flaky()
        && !options.isBriefOn(screen)) {
      // Nothing but failures has been printed, so the details are still in sight.
      view.headlines(indent, failures);
    } else {
      view.failures(indent, failures);
    }
    view.blockedTests(indent, result);
    if (options.isBriefOn(screen)) {
      view.output(indent, result.output());
    }
  }
}
