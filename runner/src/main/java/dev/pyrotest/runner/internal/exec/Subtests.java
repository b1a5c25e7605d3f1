package dev.pyrotest.runner.internal.exec;

import dev.pyrotest.runner.internal.event.Location;
import dev.pyrotest.runner.internal.event.TestCase;
import dev.pyrotest.runner.internal.event.TestResult;
import dev.pyrotest.runner.internal.testing.Judgement;
import dev.pyrotest.runner.internal.testing.SubtestListener;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;

/** Builds the results of one attempt's subtests, each with its own time and output. */
public final class Subtests implements SubtestListener {
  /** Once subtests have printed this much between them, only the end of each one's is kept. */
  private static final long OUTPUT_BUDGET = 8L * OutputCapture.LIMIT;

  private static final int KEPT_PAST_BUDGET = 1000;

  private record Open(TestCase test, long start, List<TestResult> siblings) {}

  private final String file;
  private final OutputCapture output;
  private final Deque<Open> open = new ArrayDeque<>();
  private List<TestResult> finished = new ArrayList<>();
  private long printedInAll;

  public Subtests(String file, OutputCapture output) {
    this.file = file;
    this.output = output;
  }

  @Override
  public void started(String name, Location location) {
    output.enterSubtest();
    open.push(
        new Open(
            new TestCase(TestCase.Kind.SUBTEST, file, name, location),
            System.nanoTime(),
            finished));
    finished = new ArrayList<>();
  }

  @Override
  public void finished(Judgement judgement) {
    Open subtest = open.pop();
    String printed = output.leaveSubtest();
    printedInAll += printed.length();
    if (printedInAll > OUTPUT_BUDGET && printed.length() > KEPT_PAST_BUDGET) {
      int from = printed.offsetByCodePoints(printed.length(), -KEPT_PAST_BUDGET / 2);
      printed = "[... output left out ...]\n" + printed.substring(from);
    }
    TestResult result =
        new TestResult(
            subtest.test(),
            judgement.status(),
            judgement.failures(),
            Objects.requireNonNullElse(judgement.skipReason(), ""),
            false,
            printed,
            judgement.assertions(),
            System.nanoTime() - subtest.start(),
            List.of(),
            finished,
            List.of());
    finished = subtest.siblings();
    finished.add(result);
  }

  /** The test's own subtests that have finished. */
  public List<TestResult> results() {
    return open.isEmpty() ? finished : open.getLast().siblings();
  }
}
