package dev.pyrotest.reporters.run;

import dev.pyrotest.reporters.run.ConsoleOptions.Verbosity;
import dev.pyrotest.reporters.run.Screen.Paint;
import dev.pyrotest.runner.event.Attempt;
import dev.pyrotest.runner.event.Counts;
import dev.pyrotest.runner.event.Progress;
import dev.pyrotest.runner.event.RunEvent;
import dev.pyrotest.runner.event.RunListener;
import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.event.TestResult;
import dev.pyrotest.support.DisplayText;
import dev.pyrotest.support.UserText;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Prints each test as it runs. {@link ConsoleSummary} prints what follows the last one. */
public final class ConsoleReporter implements RunListener {
  /** An early stop can leave thousands, which would push its cause off the screen. */
  private static final int MAX_NOT_RUN_SHOWN = 10;

  private static final long NANOS_PER_SECOND = 1_000_000_000;

  private final Screen screen;
  private final ConsoleOptions options;
  private final FailureView view;
  private final BenchmarkView benchmarks;
  private final @Nullable FileLines fileLines;

  /** The file's heading and the test's RUN line wait until there is something to follow them. */
  private @Nullable String unannouncedFile;

  private @Nullable TestCase unannouncedTest;
  private boolean fileFailed;
  private int notRun;

  public ConsoleReporter(Screen screen, ConsoleOptions options) {
    this.screen = screen;
    this.options = options;
    this.view = new FailureView(screen, options);
    this.benchmarks = new BenchmarkView(screen, options.benchFormat());
    this.fileLines = options.isBriefOn(screen) ? new FileLines(screen, options) : null;
  }

  @Override
  public void onEvent(RunEvent event) {
    if (event instanceof RunEvent.TestFinished finished
        && finished.result().cached()
        && !isVerbose()) {
      // The totals count it.
      unannouncedTest = null;
    } else if (fileLines != null && event instanceof RunEvent.OfTest) {
      if (event instanceof RunEvent.TestFinished finished) {
        fileLines.add(finished.result());
      }
    } else if (fileLines != null && event instanceof RunEvent.FileFinished file) {
      fileLines.print(file);
    } else if (event instanceof RunEvent.PassedOver passedOver && isVerbose()) {
      String path = options.places().show(passedOver.path());
      screen.println(
          screen.paint(
              Paint.DIM, UserText.line("passed over " + path + ": " + passedOver.reason())));
    } else if (event instanceof RunEvent.Fuzzed fuzzed && !isQuiet()) {
      screen.println(fuzzLine(fuzzed));
      screen.flush();
    } else if (event instanceof RunEvent.SnapshotsUpdated update) {
      screen.println(screen.paint(Paint.YELLOW, snapshotLine(update)));
    } else if (event instanceof RunEvent.FileStarted file) {
      unannouncedFile = file.file();
      fileFailed = false;
      if (isVerbose() && !file.reason().isEmpty()) {
        announceFile();
        screen.println(screen.paint(Paint.DIM, UserText.line("runs because " + file.reason())));
      }
    } else if (event instanceof RunEvent.TestStarted started) {
      unannouncedTest = started.test();
    } else if (event instanceof RunEvent.TestFinished finished) {
      finished(finished.result());
    } else if (event instanceof RunEvent.TestListed listed) {
      TestCase test = listed.test();
      screen.println(
          UserText.line(options.places().show(test.location()))
              + "\t"
              + UserText.line(test.name()));
    } else if (event instanceof RunEvent.BenchmarkFinished benchmark) {
      announceFile();
      benchmarks.print(benchmark.file(), benchmark.result());
    } else if (event instanceof RunEvent.FileFinished file) {
      topLevelOutput(file);
    } else if (event instanceof RunEvent.RunFinished) {
      screen.eraseStatus();
      screen.flush();
    }
  }

  @Override
  public void onProgress(Progress progress) {
    announceTest();
    if (screen.isLive()) {
      screen.status(statusLine(progress));
    }
    screen.flush();
  }

  private String snapshotLine(RunEvent.SnapshotsUpdated update) {
    return UserText.line(options.places().show(update.path()))
        + ": "
        + DisplayText.count(update.written(), "snapshot")
        + " written, "
        + update.removed()
        + " removed";
  }

  private static String fuzzLine(RunEvent.Fuzzed fuzzed) {
    double seconds = (double) Math.max(1, fuzzed.nanos()) / NANOS_PER_SECOND;
    return String.format(
        Locale.ROOT,
        "fuzz '%s'%s: %.1fs, %d examples, %.0f examples/s, corpus %d, %d branches",
        UserText.line(fuzzed.test()),
        fuzzed.number() > 1 ? " #" + fuzzed.number() : "",
        seconds,
        fuzzed.examples(),
        fuzzed.examples() / seconds,
        fuzzed.corpus(),
        fuzzed.branches());
  }

  private void finished(TestResult result) {
    fileFailed |= result.status().isFailure();
    if (!result.notRun()) {
      announceTest();
    }
    unannouncedTest = null;
    if (!result.notRun() || ++notRun <= MAX_NOT_RUN_SHOWN || isVerbose()) {
      print("", result);
    }
  }

  private void print(String indent, TestResult result) {
    if (isQuiet() && !result.status().isFailure()) {
      return;
    }
    announceFile();
    String inner = indent + FailureView.INDENT;
    for (TestResult subtest : result.subtests()) {
      runLine(inner, subtest.test());
      print(inner, subtest);
    }
    screen.println(
        indent
            + label(result)
            + " "
            + quoted(result.test())
            + " "
            + screen.paint(Paint.DIM, "(" + note(result) + ")"));
    List<Attempt> attempts = result.earlierAttempts();
    for (int i = 0; i < attempts.size(); i++) {
      screen.println(inner + screen.paint(Paint.YELLOW, "attempt " + (i + 1) + " failed:"));
      if (isVerbose()) {
        view.failures(inner + FailureView.INDENT, attempts.get(i).failures());
        view.output(inner + FailureView.INDENT, attempts.get(i).output());
      } else {
        view.headlines(inner + FailureView.INDENT, attempts.get(i).failures());
      }
    }
    view.failures(inner, result.failures());
    view.blockedTests(inner, result);
    if (isVerbose() || result.status().isFailure()) {
      view.output(inner, result.output());
    }
  }

  private void topLevelOutput(RunEvent.FileFinished file) {
    if (!file.output().isEmpty() && (fileFailed || isVerbose())) {
      announceFile();
      view.topLevelOutput(file.output());
    }
  }

  private void announceTest() {
    TestCase test = unannouncedTest;
    if (test != null && !isQuiet()) {
      announceFile();
      runLine("", test);
    }
    unannouncedTest = null;
  }

  private void announceFile() {
    if (unannouncedFile != null) {
      screen.println(
          screen.paint(Paint.BOLD, UserText.line(options.places().show(unannouncedFile))));
      unannouncedFile = null;
    }
  }

  private void runLine(String indent, TestCase test) {
    if (!isQuiet()) {
      screen.println(indent + screen.paint(Paint.DIM, "=== RUN " + quoted(test)));
    }
  }

  private String label(TestResult result) {
    return switch (result.status()) {
      case PASSED -> screen.paint(result.flaky() ? Paint.YELLOW : Paint.GREEN, "--- PASS");
      case FAILED, ERROR -> screen.paint(Paint.BOLD_RED, "--- FAIL");
      case SKIPPED -> screen.paint(Paint.YELLOW, "--- SKIPPED");
    };
  }

  private static String note(TestResult result) {
    String time = result.cached() ? "cached" : UserText.seconds(result.nanos()) + "s";
    return switch (result.status()) {
      case PASSED ->
          result.flaky() ? time + ", flaky: passed on attempt " + result.attempts() : time;
      case FAILED -> result.attempts() > 1 ? time + ", " + result.attempts() + " attempts" : time;
      case ERROR -> time + ", error";
      case SKIPPED -> result.whySkipped().isEmpty() ? time : UserText.line(result.whySkipped());
    };
  }

  private String statusLine(Progress progress) {
    Counts counts = progress.counts();
    int failures = counts.failed() + counts.errors();
    String line =
        screen.paint(Paint.CYAN, "[" + progress.filesDone() + "/" + progress.files() + " files]")
            + " "
            + counts.passed()
            + " passed, "
            + screen.paint(failures > 0 ? Paint.BOLD_RED : Paint.PLAIN, failures + " failed")
            + ", "
            + progress.nanos() / NANOS_PER_SECOND
            + "s";
    if (progress.running().isEmpty()) {
      return line;
    }
    TestCase oldest = progress.running().get(0);
    String name = oldest.kind() == TestCase.Kind.FILE ? "" : " " + quoted(oldest);
    return line + "  " + screen.paint(Paint.DIM, UserText.line(oldest.file()) + name);
  }

  static String quoted(TestCase test) {
    return "'" + UserText.line(test.name()) + "'";
  }

  private boolean isVerbose() {
    return options.verbosity() == Verbosity.VERBOSE;
  }

  private boolean isQuiet() {
    return options.verbosity() == Verbosity.FAILURES_ONLY;
  }
}
