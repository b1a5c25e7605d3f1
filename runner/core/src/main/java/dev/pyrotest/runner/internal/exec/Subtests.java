package dev.pyrotest.runner.internal.exec;

import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.OutputCapture;
import dev.pyrotest.runner.event.Stop;
import dev.pyrotest.runner.event.StopSignal;
import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.event.TestResult;
import dev.pyrotest.runner.internal.testing.Judgement;
import dev.pyrotest.runner.internal.testing.SubtestListener;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns what a session tells of one attempt's subtests into results, each with its own output. */
final class Subtests implements SubtestListener {
  private final FileEvents events;
  private final OutputCapture output;
  private final StopSignal stop;
  private final @Nullable FileSession measured;
  private boolean over;

  /** Takes the lines of each subtest from {@code measured}, if that is given. */
  Subtests(
      FileEvents events, OutputCapture output, StopSignal stop, @Nullable FileSession measured) {
    this.measured = measured;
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
  public synchronized void finished(Judgement judgement) {
    if (over) {
      return;
    }
    noteLines();
    String printed = output.leaveSubtest();
    boolean cutShort = stop.get() == Stop.FAIL_FAST && FileRun.wasCutShort(judgement.failures());
    events.finishSubtest(
        test ->
            cutShort
                ? TestResult.notRun(test, Stop.FAIL_FAST)
                : TestResult.of(test, judgement.status())
                    .failures(judgement.failures())
                    .skipReason(Objects.requireNonNullElse(judgement.skipReason(), ""))
                    .output(printed)
                    .assertions(judgement.assertions())
                    .build());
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
