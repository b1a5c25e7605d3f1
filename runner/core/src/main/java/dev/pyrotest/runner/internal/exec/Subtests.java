package dev.pyrotest.runner.internal.exec;

import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.OutputCapture;
import dev.pyrotest.runner.event.Stop;
import dev.pyrotest.runner.event.StopSignal;
import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.event.TestResult;
import dev.pyrotest.runner.internal.testing.Outcome;
import dev.pyrotest.runner.internal.testing.SubtestListener;
import org.jspecify.annotations.Nullable;

/** Turns what a session tells of one attempt's subtests into results, each with its own output. */
final class Subtests implements SubtestListener {
  private final FileEvents events;
  private final OutputCapture output;
  private final StopSignal stop;
  private final @Nullable FileSession measured;
  private final @Nullable String xfail;
  private boolean over;

  /**
   * Starts an attempt.
   *
   * @param measured where to take the lines of each subtest from, or null
   * @param xfail the reason why the test is expected to fail, or null
   */
  Subtests(
      FileEvents events,
      OutputCapture output,
      StopSignal stop,
      @Nullable FileSession measured,
      @Nullable String xfail) {
    this.measured = measured;
    this.xfail = xfail;
    this.events = events;
    this.output = output;
    this.stop = stop;
  }

  @Override
  public synchronized void started(String name, Location location) {
    if (!over) {
      noteLines();
      output.enterSubtest();
      events.startSubtest(new TestCase(TestCase.Kind.SUBTEST, events.file(), name, location));
    }
  }

  @Override
  public synchronized void finished(Outcome outcome) {
    if (over) {
      return;
    }
    noteLines();
    String printed = output.leaveSubtest();
    boolean cutShort = stop.get() == Stop.FAIL_FAST && FileRun.wasCutShort(outcome.failures());
    events.finishSubtest(
        test ->
            cutShort
                ? TestResult.notRun(test, Stop.FAIL_FAST)
                : Attempts.of(test, outcome, xfail).output(printed).build());
  }

  private void noteLines() {
    if (measured != null) {
      events.cover(measured.takeLines(), true);
    }
  }

  /** Ends the attempt. A thread that was given up may still call, and is then ignored. */
  synchronized void end() {
    over = true;
  }
}
