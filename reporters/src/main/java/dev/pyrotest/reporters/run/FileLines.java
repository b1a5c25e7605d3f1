package dev.pyrotest.reporters.run;

import dev.pyrotest.reporters.run.Screen.Paint;
import dev.pyrotest.runner.event.Counts;
import dev.pyrotest.runner.event.RunEvent;
import dev.pyrotest.runner.event.TestResult;
import dev.pyrotest.support.UserText;
import java.util.StringJoiner;

/** A terminal's view of a run: one line for each file. Failures wait for {@link ConsoleSummary}. */
final class FileLines {
  private final Screen screen;
  private final ConsoleOptions options;
  private Counts counts = Counts.NONE;

  FileLines(Screen screen, ConsoleOptions options) {
    this.screen = screen;
    this.options = options;
  }

  void add(TestResult result) {
    counts = counts.plus(result);
  }

  void print(RunEvent.FileFinished file) {
    Counts all = counts;
    counts = Counts.NONE;
    boolean failed = all.failed() + all.errors() > 0;
    if (!failed
        && (all.total() == all.notRun()
            || options.verbosity() == ConsoleOptions.Verbosity.FAILURES_ONLY)) {
      return;
    }
    StringJoiner note = new StringJoiner(", ");
    add(note, all.errors(), Paint.RED, all.errors() == 1 ? "error" : "errors");
    add(note, all.failed(), Paint.RED, "failed");
    add(note, all.passed(), Paint.PLAIN, "passed");
    add(note, all.flaky(), Paint.YELLOW, "flaky");
    add(note, all.skipped() - all.notRun(), Paint.YELLOW, "skipped");
    add(note, all.notRun(), Paint.YELLOW, "not run");
    String label =
        failed
            ? screen.paint(Paint.BOLD_RED, "FAIL")
            : all.notRun() > 0
                ? screen.paint(Paint.YELLOW, "STOP")
                : all.passed() == 0
                    ? screen.paint(Paint.YELLOW, "SKIP")
                    : screen.paint(Paint.GREEN, "PASS");
    screen.println(
        label
            + " "
            + UserText.line(options.places().show(file.file()))
            + "  "
            + note
            + " "
            + screen.paint(Paint.DIM, "(" + UserText.seconds(file.nanos()) + "s)"));
  }

  private void add(StringJoiner note, int count, Paint paint, String what) {
    if (count > 0) {
      note.add(screen.paint(paint, count + " " + what));
    }
  }
}
