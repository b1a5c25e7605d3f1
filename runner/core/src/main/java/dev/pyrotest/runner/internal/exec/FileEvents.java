package dev.pyrotest.runner.internal.exec;

import dev.pyrotest.coverage.CoveredLines;
import dev.pyrotest.runner.event.Attempt;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.RunEvent;
import dev.pyrotest.runner.event.Status;
import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.event.TestResult;
import dev.pyrotest.runner.internal.affected.FileRecording;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The keeper of one file's events. All of them pass through here, so that whatever has started also
 * finishes, however the file ends. Safe for any thread; after {@link #close} it takes nothing more.
 */
public final class FileEvents {
  /** A test or subtest that has started, and those of its subtests that have finished. */
  private record Open(TestCase test, long start, List<TestResult> subtests) {}

  private final EventQueue queue;
  private final String file;
  private final @Nullable FileRecording recording;
  private final long start = System.nanoTime();

  /** Innermost first. */
  private final Deque<Open> open = new ArrayDeque<>();

  /** The subtests' events of an attempt that may not be the last; otherwise null. */
  private @Nullable List<RunEvent> heldBack;

  /**
   * Null unless each test's lines are wanted. Then: the file's own, and those of each open test.
   */
  private @Nullable CoveredLines fileLines;

  private final List<CoveredLines> openLines = new ArrayList<>();
  private boolean failed;
  private boolean closed;
  private String topLevelOutput = "";
  private long topLevelAssertions;

  /** Starts the file. */
  public FileEvents(EventQueue queue, String file) {
    this(queue, file, null);
  }

  /** Starts the file, whose events {@code recording} hears first, unless it is null. */
  FileEvents(EventQueue queue, String file, @Nullable FileRecording recording) {
    this.queue = queue;
    this.file = file;
    this.recording = recording;
    queue.add(new RunEvent.FileStarted(file, recording == null ? "" : recording.reason()));
  }

  public String file() {
    return file;
  }

  /** Starts a test, or its next attempt. */
  public synchronized void start(TestCase test, boolean mayBeRetried) {
    if (open.isEmpty()) {
      add(new RunEvent.TestStarted(test));
      openLines.add(CoveredLines.NONE);
    }
    openLines.subList(1, openLines.size()).clear();
    open.clear();
    open.push(new Open(test, System.nanoTime(), new ArrayList<>()));
    heldBack = mayBeRetried ? new ArrayList<>() : null;
  }

  synchronized void startSubtest(TestCase test) {
    addOrHold(new RunEvent.SubtestStarted(test, open.getFirst().test(), open.size()));
    openLines.add(CoveredLines.NONE);
    open.push(new Open(test, System.nanoTime(), new ArrayList<>()));
  }

  /** Finishes the innermost subtest with the result that {@code ending} gives for it. */
  synchronized void finishSubtest(Function<TestCase, TestResult> ending) {
    Open subtest = open.pop();
    TestResult result =
        complete(ending.apply(subtest.test()), subtest)
            .nanos(System.nanoTime() - subtest.start())
            .build();
    open.getFirst().subtests().add(result);
    addOrHold(new RunEvent.SubtestFinished(result, open.getFirst().test(), open.size()));
  }

  /** The finished subtests of the attempt that has started. */
  synchronized List<TestResult> subtests() {
    return open.isEmpty() ? List.of() : List.copyOf(open.getLast().subtests());
  }

  /** Finishes a test, which need not have started. Subtests that are still open end as it does. */
  public synchronized void finish(TestResult result) {
    if (open.isEmpty()) {
      start(result.test(), false);
    }
    while (open.size() > 1) {
      finishSubtest(
          subtest ->
              TestResult.of(subtest, result.status().isFailure() ? Status.FAILED : Status.SKIPPED)
                  .failures(result.failures())
                  .skipReason(result.skipReason())
                  .notRun(result.notRun())
                  .build());
    }
    for (RunEvent event : heldBack == null ? List.<RunEvent>of() : heldBack) {
      add(event);
    }
    heldBack = null;
    // A benchmark's failure does not keep the file's other benchmarks from running.
    failed |= result.status().isFailure() && result.test().kind() != TestCase.Kind.BENCHMARK;
    add(new RunEvent.TestFinished(complete(result, open.pop()).build()));
  }

  private TestResult.Builder complete(TestResult result, Open test) {
    List<Attempt> attempts = new ArrayList<>();
    for (Attempt attempt : result.earlierAttempts()) {
      attempts.add(
          new Attempt(attempt.failures(), queue.keep(attempt.output(), true), attempt.nanos()));
    }
    String output = queue.keep(result.output(), result.status().isFailure());
    CoveredLines lines = openLines.remove(openLines.size() - 1);
    boolean ownLines = fileLines != null && result.test().kind() != TestCase.Kind.FILE;
    return result
        .copy()
        .covered(ownLines ? lines : fileLines)
        .output(output)
        .earlierAttempts(attempts)
        .subtests(test.subtests());
  }

  /** Reports trouble between tests as the file's error, unless a test is waiting for its retry. */
  synchronized void addError(List<Failure> failures) {
    if (open.isEmpty()) {
      finish(TestResult.of(TestCase.ofFile(file), Status.ERROR).failures(failures).build());
    }
  }

  /** Reports why the file cannot go on, against the test that has started or else the file. */
  public synchronized void abort(Failure failure) {
    TestCase test = open.isEmpty() ? TestCase.ofFile(file) : open.getLast().test();
    finish(TestResult.of(test, Status.ERROR).failures(List.of(failure)).build());
  }

  /** Adds an event that needs no partner, such as a warning or a listed test. */
  public synchronized void add(RunEvent event) {
    if (closed) {
      return;
    }
    try {
      if (recording != null) {
        recording.onEvent(event);
      }
    } finally {
      queue.add(event);
    }
  }

  private void addOrHold(RunEvent event) {
    if (heldBack == null) {
      add(event);
    } else {
      heldBack.add(event);
    }
  }

  /** Notes lines that have run: for the open test and its subtests, or else for the file. */
  synchronized void cover(CoveredLines lines, boolean inTest) {
    if (inTest) {
      for (int i = 0; i < openLines.size(); i++) {
        openLines.set(i, openLines.get(i).plus(lines));
      }
    } else {
      fileLines = fileLines == null ? lines : fileLines.plus(lines);
    }
  }

  /** Notes what the file did outside its tests. */
  public synchronized void topLevel(String output, long assertions) {
    topLevelOutput = queue.keep(output, false);
    topLevelAssertions = assertions;
  }

  /** Whether a test has failed. */
  synchronized boolean hasFailed() {
    return failed;
  }

  public synchronized void close() {
    if (!open.isEmpty()) {
      abort(
          Failure.of(
              Failure.Kind.INTERNAL,
              "the test started, and gave no result",
              open.getLast().test().location()));
    }
    add(
        new RunEvent.FileFinished(
            file, System.nanoTime() - start, topLevelOutput, topLevelAssertions, fileLines));
    closed = true;
  }
}
