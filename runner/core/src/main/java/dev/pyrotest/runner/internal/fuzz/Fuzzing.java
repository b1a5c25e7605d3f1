package dev.pyrotest.runner.internal.fuzz;

import static java.util.stream.Collectors.groupingBy;

import dev.pyrotest.pyro.ProgramCache;
import dev.pyrotest.runner.discovery.PlannedFile;
import dev.pyrotest.runner.discovery.Selection;
import dev.pyrotest.runner.discovery.TestFile;
import dev.pyrotest.runner.event.Durations;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.RunEvent;
import dev.pyrotest.runner.event.Status;
import dev.pyrotest.runner.event.Stop;
import dev.pyrotest.runner.event.StopSignal;
import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.event.TestResult;
import dev.pyrotest.runner.event.Warning;
import dev.pyrotest.runner.internal.exec.EmbeddedBackend;
import dev.pyrotest.runner.internal.exec.EventQueue;
import dev.pyrotest.runner.internal.exec.Scheduler;
import dev.pyrotest.runner.internal.testing.examples.FindsFile;
import dev.pyrotest.runner.internal.testing.examples.Guide;
import dev.pyrotest.runner.internal.testing.examples.SavedFind;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.support.IoErrors;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * What {@code --fuzz} does before the tests are run for the report. It runs them once to learn
 * which have targets, and then each of those on every core. A find is saved beside its test file,
 * so the run that follows replays it as any later one does.
 */
public final class Fuzzing {
  private static final long POLL_NANOS = 10_000_000;
  private static final long PROGRESS_NANOS = 3_000_000_000L;

  private final RunOptions options;
  private final StopSignal stop;
  private final Consumer<RunEvent> events;
  private final ProgramCache programs = new ProgramCache();
  private final Map<TestCase, List<Failure>> found = new ConcurrentHashMap<>();
  private long nanosLeft;
  private int targetsLeft;

  public Fuzzing(RunOptions options, StopSignal stop, Consumer<RunEvent> events) {
    this.options =
        options
            .with(Option.ISOLATED_MODE, List.of())
            .with(Option.BENCHMARKS, List.of())
            .with(Option.BENCH_NAMES, List.of());
    this.stop = stop;
    this.events = events;
    nanosLeft = Durations.nanos(options.number(Option.FUZZ));
  }

  /** Blocks until the time is spent. Events come on this thread. */
  public void run(List<PlannedFile> files) {
    List<FuzzedTest> tests = survey(files);
    targetsLeft = tests.stream().mapToInt(test -> test.targets.size()).sum();
    if (tests.isEmpty() && stop.get() == null) {
      warn(
          "nothing was fuzzed: no test that passes has a t:check() or a fuzz loop",
          Location.NOWHERE);
    }
    for (FuzzedTest test : tests) {
      if (stop.get() == null && !(options.has(Option.FAIL_FAST) && !found.isEmpty())) {
        stop.offTheClock(() -> fuzz(test));
      }
    }
  }

  /** Fails a test in which something was found, even if the find did not make it fail again. */
  public TestResult insistOnFinds(TestResult result) {
    List<Failure> failures = found.get(result.test());
    if (failures == null || result.status().isFailure()) {
      return result;
    }
    return TestResult.of(result.test(), Status.FAILED)
        .failures(failures)
        .output(result.output())
        .assertions(result.assertions())
        .nanos(result.nanos())
        .subtests(result.subtests())
        .build();
  }

  private List<FuzzedTest> survey(List<PlannedFile> files) {
    Map<String, Queue<FuzzTarget>> targets = new HashMap<>();
    files.forEach(file -> targets.put(file.name(), new ConcurrentLinkedQueue<>()));
    Function<TestFile, Guide> guides =
        file -> new Survey(Objects.requireNonNull(targets.get(file.name())));
    Map<String, List<TestResult>> results =
        execute(files, guides, () -> false).stream()
            .collect(groupingBy(result -> result.test().file()));
    List<FuzzedTest> tests = new ArrayList<>();
    for (PlannedFile file : files) {
      tests.addAll(
          testsOf(
              file,
              Objects.requireNonNull(targets.get(file.name())),
              results.getOrDefault(file.name(), List.of())));
    }
    return tests;
  }

  /** The passing tests that have targets. The first also takes those of the top level. */
  private static Collection<FuzzedTest> testsOf(
      PlannedFile file, Collection<FuzzTarget> targets, List<TestResult> results) {
    Map<String, TestResult> byScope = new HashMap<>();
    results.forEach(
        result -> result.flatten().forEach(part -> byScope.put(part.test().name(), result)));
    TestResult first =
        results.stream()
            .filter(result -> result.status() == Status.PASSED)
            .findFirst()
            .orElse(null);
    Map<TestCase, FuzzedTest> tests = new LinkedHashMap<>();
    Set<String> seen = new HashSet<>();
    for (FuzzTarget target : targets) {
      TestResult result = byScope.getOrDefault(target.scope(), first);
      // A retry, or a top level that runs again, comes to the same target twice.
      if (result != null
          && result.status() == Status.PASSED
          && seen.add(target.number() + "/" + target.scope())) {
        tests
            .computeIfAbsent(result.test(), test -> new FuzzedTest(file, test))
            .targets
            .add(target);
      }
    }
    return tests.values();
  }

  private void fuzz(FuzzedTest test) {
    test.allow(nanosLeft / targetsLeft);
    targetsLeft -= test.targets.size();
    PlannedFile alone = test.file.with(new Selection(Set.of(test.test.name()), Set.of()));
    Watch watch = new Watch(test);
    List<Failure> failures =
        execute(
                Collections.nCopies(options.jobs(), alone),
                file -> test.newExplorer(options.seed()),
                watch::isStuck)
            .stream()
            .map(TestResult::failures)
            .filter(list -> !list.isEmpty())
            .findFirst()
            .orElse(List.of());
    watch.tell(true);
    test.searches().forEach(search -> nanosLeft -= search.usedNanos());
    SavedFind find = test.conclude(stop.get() != null);
    if (find != null) {
      keep(test, find, failures);
    } else if (test.searches().size() < test.targets.size() && stop.get() == null) {
      String cause =
          failures.isEmpty() ? "it takes another course" : "it fails: " + failures.get(0).message();
      warn(
          "'" + test.test.name() + "' was not fuzzed to its end, since by itself " + cause,
          test.test.location());
    }
  }

  private void keep(FuzzedTest test, SavedFind find, List<Failure> failures) {
    String problem = "fuzzing found this, but the failure did not repeat in the test's own run";
    try {
      new FindsFile(test.file.path()).add(find);
    } catch (IOException e) {
      problem =
          "fuzzing found this, but cannot save it in "
              + FindsFile.nameOf(test.file.name())
              + ": "
              + IoErrors.cause(e);
    }
    List<Failure> all = new ArrayList<>(failures);
    all.add(Failure.of(Failure.Kind.ASSERTION, problem, test.test.location()));
    found.put(test.test, all);
  }

  /** Tells how the searches of a test are coming on. */
  private final class Watch {
    private final FuzzedTest test;
    private int ended;
    private long lastTold = System.nanoTime();
    private long lastSearching = lastTold;

    Watch(FuzzedTest test) {
      this.test = test;
    }

    boolean isStuck() {
      tell(false);
      if (test.isSearching()) {
        lastSearching = System.nanoTime();
        List<Search> searches = test.searches();
        return searches.get(searches.size() - 1).isOverdue();
      }
      // The run's own limit is off while it fuzzes, but the rest of the test can hang too.
      long limit = Durations.nanos(options.number(Option.TIMEOUT));
      return limit > 0 && System.nanoTime() - lastSearching > limit;
    }

    void tell(boolean isTestOver) {
      List<Search> searches = test.searches();
      for (Search search : searches.subList(ended, searches.size())) {
        boolean isOver = isTestOver || search.isOver();
        if (isOver || System.nanoTime() - lastTold >= PROGRESS_NANOS) {
          lastTold = System.nanoTime();
          ended += isOver ? 1 : 0;
          String scope = search.target.scope();
          events.accept(
              new RunEvent.Fuzzed(
                  test.file.name(),
                  scope.isEmpty() ? test.file.name() : scope,
                  search.target.number(),
                  search.usedNanos(),
                  search.examples.sum(),
                  search.corpus.size(),
                  search.corpus.branches()));
        }
      }
    }
  }

  /** Runs files with guides, and reports nothing. {@code giveUp} is asked all the while. */
  private List<TestResult> execute(
      List<PlannedFile> files, Function<TestFile, Guide> guides, BooleanSupplier giveUp) {
    StopSignal ownStop = new StopSignal(0, System::nanoTime);
    EventQueue queue = new EventQueue(ownStop, false);
    List<TestResult> results = new ArrayList<>();
    try (EmbeddedBackend backend = new EmbeddedBackend(options, programs).guidedBy(guides)) {
      Scheduler scheduler =
          new Scheduler(options, files, backend, queue, ownStop, () -> {}, null, null);
      try {
        scheduler.start();
        for (boolean over = false; !over; LockSupport.parkNanos(over ? 0 : POLL_NANOS)) {
          over = queue.finishedFiles() == files.size();
          for (RunEvent event : queue.take()) {
            if (event instanceof RunEvent.TestFinished finished) {
              results.add(finished.result());
            }
          }
          if (Thread.interrupted()) {
            stop.raise(Stop.INTERRUPTED);
          }
          if (giveUp.getAsBoolean() || stop.get() != null) {
            ownStop.raise(Stop.INTERRUPTED);
          }
        }
      } finally {
        ownStop.raise(Stop.INTERRUPTED);
        scheduler.close();
      }
    }
    return results;
  }

  private void warn(String message, Location location) {
    events.accept(new RunEvent.Warned(new Warning(message, location)));
  }
}
