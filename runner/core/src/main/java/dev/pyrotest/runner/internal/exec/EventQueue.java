package dev.pyrotest.runner.internal.exec;

import dev.pyrotest.runner.event.Counts;
import dev.pyrotest.runner.event.RunEvent;
import dev.pyrotest.runner.event.Stop;
import dev.pyrotest.runner.event.StopSignal;
import dev.pyrotest.runner.event.TestResult;
import dev.pyrotest.support.UserText;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Takes events from the threads that run tests, adds up their totals, and hands them to the run.
 */
public final class EventQueue {
  /**
   * So that memory stays bounded, whole outputs are kept only up to this many characters in all.
   */
  private static final long OUTPUT_BUDGET = 32 << 20;

  private static final int SHORT_OUTPUT = 500;

  private final StopSignal stop;
  private final boolean failFast;
  private List<RunEvent> waiting = new ArrayList<>();
  private Counts counts = Counts.NONE;
  private @Nullable UnaryOperator<TestResult> amendment;
  private int finishedFiles;
  private long passingOutput;
  private long failingOutput;

  public EventQueue(StopSignal stop, boolean failFast) {
    this.stop = stop;
    this.failFast = failFast;
  }

  /** Has each test's result pass through {@code amend} before it counts. */
  public synchronized void amendResults(UnaryOperator<TestResult> amend) {
    amendment = amend;
  }

  public synchronized void add(RunEvent told) {
    RunEvent event =
        amendment != null && told instanceof RunEvent.TestFinished end
            ? new RunEvent.TestFinished(amendment.apply(end.result()))
            : told;
    if (event instanceof RunEvent.TestFinished finished) {
      counts = counts.plus(finished.result());
      if (failFast && finished.result().status().isFailure()) {
        stop.raise(Stop.FAIL_FAST);
      }
    } else if (event instanceof RunEvent.FileFinished finished) {
      counts = counts.plus(new Counts(0, 0, 0, 0, 0, 0, finished.assertions()));
      finishedFiles++;
    }
    waiting.add(event);
  }

  /**
   * Returns what to keep of an output. Failing tests have a budget that passing ones cannot use up.
   */
  synchronized String keep(String output, boolean failing) {
    failingOutput += failing ? output.length() : 0;
    passingOutput += failing ? 0 : output.length();
    return (failing ? failingOutput : passingOutput) <= OUTPUT_BUDGET
        ? output
        : UserText.shorten(output, SHORT_OUTPUT);
  }

  /** Returns the events since the last call. */
  public synchronized List<RunEvent> take() {
    List<RunEvent> taken = waiting;
    waiting = new ArrayList<>();
    return taken;
  }

  public synchronized int finishedFiles() {
    return finishedFiles;
  }

  public synchronized Counts counts() {
    return counts;
  }
}
