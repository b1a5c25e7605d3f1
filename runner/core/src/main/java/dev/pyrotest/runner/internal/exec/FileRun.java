package dev.pyrotest.runner.internal.exec;

import dev.pyrotest.coverage.CoveredLines;
import dev.pyrotest.runner.declaration.AttributeKind;
import dev.pyrotest.runner.declaration.Declaration;
import dev.pyrotest.runner.discovery.FileSlips;
import dev.pyrotest.runner.discovery.TestFile;
import dev.pyrotest.runner.event.Attempt;
import dev.pyrotest.runner.event.BenchmarkResult;
import dev.pyrotest.runner.event.Durations;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.OutputCapture;
import dev.pyrotest.runner.event.RunEvent;
import dev.pyrotest.runner.event.StackFrame;
import dev.pyrotest.runner.event.Status;
import dev.pyrotest.runner.event.Stop;
import dev.pyrotest.runner.event.StopSignal;
import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.event.TestResult;
import dev.pyrotest.runner.event.Warning;
import dev.pyrotest.runner.internal.testing.Outcome;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.support.IoErrors;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Takes one file from its source to its last event. It is a state machine, so that when a thread is
 * stuck in a test, another can {@link #rescue} the file and carry on.
 */
final class FileRun {
  /** Opens a fresh session of the file. */
  interface Opener {
    FileSession open(OutputStream output) throws IOException;
  }

  private static final SessionCall.Limit CLOSE_LIMIT =
      new SessionCall.Limit(10_000_000_000L, "the interpreter did not shut down", false);

  private final RunOptions options;
  private final Opener opener;
  private final StopSignal stop;
  private final FileEvents report;
  private final TestFile file;
  private final TestCase fileCase;
  private final boolean linesPerTest;
  private final Deque<Declaration> tests;
  private final Deque<Declaration> benchmarks;
  private final SnapshotUpkeep snapshots;
  private final long start;

  private OutputCapture output = new OutputCapture();
  private Subtests subtests;

  /** The attempts at the running test, or null between tests. */
  private @Nullable Attempts attempts;

  private @Nullable FileSession session;
  private boolean sessionLost;
  private boolean loadPending;
  private boolean loadedBefore;
  private int samples;
  private long usedNanos;
  private volatile @Nullable SessionCall current;

  FileRun(TestFile file, RunOptions options, Opener opener, StopSignal stop, FileEvents report) {
    this.file = file;
    this.options = options;
    this.opener = opener;
    this.stop = stop;
    start = stop.now();
    this.report = report;
    subtests = new Subtests(report, output, stop, null, null);
    linesPerTest = options.has(Option.COV_PER_TEST);
    if (linesPerTest) {
      report.cover(CoveredLines.NONE, false);
    }
    snapshots = new SnapshotUpkeep(file);
    fileCase = TestCase.ofFile(file.name());
    boolean runs = !UnrunFile.report(file, options, report);
    tests = new ArrayDeque<>(runs ? file.tests() : List.of());
    benchmarks = new ArrayDeque<>(runs ? file.benchmarks() : List.of());
    loadPending = runs && file.selectsAnything();
    if (file.selectsAnything()) {
      for (Warning warning : file.warnings()) {
        report.add(new RunEvent.Warned(warning));
      }
    }
  }

  @Nullable SessionCall current() {
    return current;
  }

  /** Runs what is left of the file. Returns false if this thread was given up meanwhile. */
  boolean proceed() {
    for (current = next(); current != null; current = next()) {
      if (!performCurrent()) {
        return false;
      }
    }
    if (loadedBefore) {
      snapshots.finish(options, stop.get() == null, report);
      checkFileTime();
    }
    return true;
  }

  private void checkFileTime() {
    long limit = options.number(Option.MAX_FILE_TIME);
    long nanos = stop.now() - start;
    if (limit > 0 && nanos > Durations.nanos(limit)) {
      String message =
          String.format(
              Locale.ROOT,
              "the file took %.3fs, exceeding --max-file-time %.3fs",
              nanos / 1e9,
              limit / 1e3);
      report.addError(List.of(Failure.of(Failure.Kind.TIMEOUT, message, fileCase.location())));
    }
  }

  /** Kept apart from the loop, so that no local holds a closed session while the next one opens. */
  private boolean performCurrent() {
    SessionCall call = Objects.requireNonNull(current);
    Outcome outcome = perform(call);
    if (!call.finish()) {
      return false;
    }
    conclude(call, outcome);
    return true;
  }

  /** Fails the call that another thread is stuck in. */
  void rescue(SessionCall call) {
    List<StackFrame> frames = call.session.abandon();

    session = null;
    Failure cause = Objects.requireNonNull(call.cause());
    Location place = frames.isEmpty() ? cause.location() : frames.get(0).location();
    String detail = "It did not stop when asked to, so its interpreter was given up.";
    conclude(
        call,
        Outcome.lost(
            new Failure(cause.kind(), cause.message(), detail, place, null, null, frames, 0)));
    // The stuck thread may go on printing.
    output = new OutputCapture();
  }

  private @Nullable SessionCall next() {
    if (session != null && sessionLost) {
      return new SessionCall(SessionCall.Kind.CLOSE, fileCase, session, CLOSE_LIMIT, stop.now());
    }
    Stop stopped = stop.get();
    if (stopped != null) {
      leaveUnrun(stopped);
    }
    if (!loadPending) {
      reportSkips(tests);
      if (tests.isEmpty()) {
        if (report.hasFailed()) {
          benchmarks.clear();
        }
        reportSkips(benchmarks);
      }
    }
    Declaration due = tests.isEmpty() ? benchmarks.peek() : tests.peek();
    if (session == null) {
      return loadPending || due != null ? load() : null;
    }
    if (due == null) {
      return new SessionCall(SessionCall.Kind.CLOSE, fileCase, session, CLOSE_LIMIT, stop.now());
    }
    if (tests.isEmpty()) {
      return new SessionCall(
          SessionCall.Kind.BENCHMARK, file.caseOf(due), session, limit(due), stop.now());
    }
    if (attempts == null) {
      attempts = new Attempts(file, due);
    }
    report.start(file.caseOf(due), attempts.mayRetry());
    subtests =
        new Subtests(
            report, output, stop, linesPerTest ? session : null, due.text(AttributeKind.XFAIL));
    return new SessionCall(
        SessionCall.Kind.TEST, file.caseOf(due), session, limit(due), stop.now());
  }

  private @Nullable SessionCall load() {
    if (loadPending && file.selectedAsTest() && !file.expectsLateTests()) {
      report.start(fileCase, false);
    }
    try {
      session = opener.open(output);
    } catch (IOException | RuntimeException e) {
      String cause = e instanceof IOException io ? IoErrors.cause(io) : e.toString();
      Failure failure =
          Failure.of(
              Failure.Kind.CRASH, "cannot start the interpreter: " + cause, fileCase.location());
      block(Status.ERROR, Outcome.lost(failure), "", 0);
      return null;
    }
    sessionLost = false;
    return new SessionCall(SessionCall.Kind.LOAD, fileCase, session, limit(null), stop.now());
  }

  private SessionCall.@Nullable Limit limit(@Nullable Declaration test) {
    long own = test == null ? 0 : test.number(AttributeKind.TIMEOUT);
    long ofFile = options.number(Option.TEST_TIMEOUT);
    long leftOfFile = Durations.nanos(ofFile) - usedNanos;
    if (own > 0 && (ofFile == 0 || Durations.nanos(own) <= leftOfFile)) {
      return new SessionCall.Limit(
          Durations.nanos(own), "timed out after " + Durations.text(own) + " (#[timeout])", false);
    }
    return ofFile == 0
        ? null
        : new SessionCall.Limit(
            leftOfFile,
            "timed out: the file ran for " + Durations.text(ofFile) + " (--test-timeout)",
            true);
  }

  private Outcome perform(SessionCall call) {
    try {
      return switch (call.kind) {
        case LOAD -> call.session.load(loadedBefore);
        case TEST ->
            call.session.runTest(
                call.test.name(), Objects.requireNonNull(attempts).next(), subtests);
        case BENCHMARK -> call.session.runBenchmark(call.test.name());
        case CLOSE -> call.session.close();
      };
    } catch (RuntimeException | Error e) {
      return Outcome.lost(InternalFailure.of(e, call.test.location()));
    }
  }

  private void conclude(SessionCall call, Outcome returned) {
    current = null;
    subtests.end();
    if (linesPerTest) {
      report.cover(call.session.takeLines(), call.kind == SessionCall.Kind.TEST);
    }
    long nanos = stop.now() - call.start;
    SessionCall.Limit exceeded = call.exceeded();
    // A hang costs only its own test: the rest of the file gets the file's time anew.
    usedNanos = exceeded != null && exceeded.ofFile() ? 0 : usedNanos + nanos - call.pausedNanos();
    Outcome outcome = returned;
    Failure cause = call.cause();
    if (exceeded != null
        && cause != null
        && outcome.failures().isEmpty()
        && call.kind != SessionCall.Kind.CLOSE) {
      outcome = Outcome.lost(cause);
    }
    sessionLost |= outcome.lost();
    for (Warning warning : outcome.findings().warnings) {
      // A return that the source shows to be a condition has had its warning.
      if (file.warnings().stream().noneMatch(known -> known.message().equals(warning.message()))) {
        report.add(new RunEvent.Warned(warning));
      }
    }
    String printed = output.take();
    if (call.kind != SessionCall.Kind.CLOSE
        && cause != null
        && exceeded == null
        && stop.get() == Stop.FAIL_FAST
        && wasCutShort(outcome.failures())) {
      return;
    }
    switch (call.kind) {
      case LOAD -> concludeLoad(outcome, printed, nanos);
      case TEST -> concludeTest(outcome, printed, nanos);
      case BENCHMARK -> concludeBenchmark(call.test, outcome, printed, nanos);
      case CLOSE -> {
        session = null;
        if (!outcome.failures().isEmpty()) {
          report.addError(outcome.failures());
        }
      }
    }
  }

  /** Whether the run's stop interrupted the test, which then counts as not run. */
  static boolean wasCutShort(List<Failure> failures) {
    for (Failure failure : failures) {
      if (failure.kind() == Failure.Kind.INTERRUPTED) {
        return true;
      }
    }
    return false;
  }

  private void concludeLoad(Outcome outcome, String printed, long nanos) {
    boolean first = loadPending;
    boolean asTest = first && file.selectedAsTest();
    loadedBefore = true;
    if (!outcome.failures().isEmpty()) {
      block(
          asTest && !file.expectsLateTests() ? Status.FAILED : Status.ERROR,
          outcome,
          printed,
          nanos);
      return;
    }
    loadPending = false;
    if (!first) {
      return;
    }
    for (TestCase late : outcome.findings().lateTests) {
      int line = late.location().line();
      Declaration test = Declaration.plain(Declaration.Kind.FUNCTION, late.name(), line, line);
      if (file.selectsLate(test, options)) {
        tests.add(test);
      }
    }
    if (asTest && (!file.expectsLateTests() || outcome.findings().lateTests.isEmpty())) {
      Warning idle =
          outcome.assertions() == 0 && outcome.skipReason() == null
              ? FileSlips.ofIdleFile(file)
              : null;
      if (idle != null) {
        report.add(new RunEvent.Warned(idle));
      }
      report.finish(Attempts.of(fileCase, outcome, null).output(printed).nanos(nanos).build());
    } else {
      report.topLevel(printed, outcome.assertions());
    }
  }

  /** Reports the file's one failure, in place of all the tests that are left. */
  private void block(Status status, Outcome outcome, String printed, long nanos) {
    concludeRetries();
    List<String> blocked = new ArrayList<>();
    for (Declaration test : tests) {
      blocked.add(test.name());
    }
    report.finish(
        TestResult.of(fileCase, status)
            .failures(outcome.failures())
            .output(printed)
            .assertions(outcome.assertions())
            .nanos(nanos)
            .blockedTests(blocked)
            .build());
    tests.clear();
    benchmarks.clear();
    loadPending = false;
  }

  private void concludeTest(Outcome outcome, String printed, long nanos) {
    Attempts test = Objects.requireNonNull(attempts);
    if (!outcome.failures().isEmpty() && test.mayRetry() && stop.get() == null) {
      test.addFailed(new Attempt(outcome.failures(), printed, nanos), report.subtests());
      return;
    }
    attempts = null;
    tests.removeFirst();
    TestResult result =
        test.result(outcome, report.subtests()).output(printed).nanos(nanos).build();
    snapshots.add(result, report.subtests(), outcome.findings());
    report.finish(result);
  }

  private void concludeBenchmark(TestCase benchmark, Outcome outcome, String printed, long nanos) {
    // $bench_sum and $time_sum would both be "sum", so the latter keeps its prefix.
    boolean namesake = false;
    for (Declaration other : file.declarations().benchmarks()) {
      namesake |=
          other.name().compareTo(benchmark.name()) < 0
              && other.shortName().equals(benchmarks.getFirst().shortName());
    }
    for (BenchmarkResult result : outcome.findings().benchmarks) {
      report.add(
          new RunEvent.BenchmarkFinished(
              file.name(), namesake ? result.named(benchmark.name().substring(1)) : result));
    }
    boolean measured = outcome.failures().isEmpty() && outcome.skipReason() == null;
    if (!measured) {
      report.finish(Attempts.of(benchmark, outcome, null).output(printed).nanos(nanos).build());
    }
    if (!measured || ++samples >= (int) options.number(Option.BENCH_COUNT)) {
      samples = 0;
      benchmarks.removeFirst();
    }
  }

  /** Lets the failure stand of a test whose retry will not take place. */
  private void concludeRetries() {
    TestResult result = attempts == null ? null : attempts.giveUp();
    attempts = null;
    if (result != null) {
      tests.removeFirst();
      report.finish(result);
    }
  }

  private void reportSkips(Deque<Declaration> queue) {
    while (!queue.isEmpty()) {
      String reason = queue.getFirst().skipReason();
      if (reason == null) {
        return;
      }
      report.finish(TestResult.skipped(file.caseOf(queue.removeFirst()), reason));
    }
  }

  private void leaveUnrun(Stop stopped) {
    concludeRetries();
    if (loadPending && file.selectedAsTest()) {
      report.finish(TestResult.notRun(fileCase, stopped));
    }
    loadPending = false;
    for (reportSkips(tests); !tests.isEmpty(); reportSkips(tests)) {
      report.finish(TestResult.notRun(file.caseOf(tests.removeFirst()), stopped));
    }
    benchmarks.clear();
  }
}
