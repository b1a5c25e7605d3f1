package dev.pyrotest.reporters.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pyrotest.runner.event.Attempt;
import dev.pyrotest.runner.event.Counts;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.RunEvent;
import dev.pyrotest.runner.event.RunRecord;
import dev.pyrotest.runner.event.RunRecorder;
import dev.pyrotest.runner.event.Shard;
import dev.pyrotest.runner.event.StackFrame;
import dev.pyrotest.runner.event.Status;
import dev.pyrotest.runner.event.Stop;
import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.event.TestResult;
import dev.pyrotest.runner.event.Verdict;
import dev.pyrotest.runner.json.JsonReport;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs to report on, made from events as the runner would send them. */
final class SampleRuns {
  static final String FILE = "tests/stack_test.pyro";
  static final long MILLISECOND = 1_000_000;

  /** Markup, a colour code, NUL, a byte that was not UTF-8, and a character that XML forbids. */
  static final String NASTY = "<a b=\"c\">&]]> \u001b[31mred\u001b[0m \0 \udcff \uffff é😀";

  private SampleRuns() {}

  static TestCase test(String file, String name, int line) {
    return new TestCase(TestCase.Kind.TEST, file, name, new Location(file, line, 0));
  }

  static Failure failure(String message, int line) {
    return Failure.of(Failure.Kind.ASSERTION, message, new Location(FILE, line, 5));
  }

  static TestResult passed(String file, String name) {
    return TestResult.of(test(file, name, 1), Status.PASSED)
        .failures(List.of())
        .output("quiet\n")
        .assertions(2)
        .nanos(MILLISECOND)
        .build();
  }

  static TestResult failed(String name, int line, Failure failure, String output) {
    return TestResult.of(test(FILE, name, line), Status.FAILED)
        .failures(List.of(failure))
        .output(output)
        .assertions(1)
        .nanos(MILLISECOND)
        .build();
  }

  static TestResult with(
      TestResult result, List<Attempt> earlier, List<TestResult> subtests, List<String> blocked) {
    return result.copy().earlierAttempts(earlier).subtests(subtests).blockedTests(blocked).build();
  }

  static TestResult retried(TestResult result) {
    return with(
        result,
        List.of(new Attempt(List.of(failure("first try", 31)), "once\n", MILLISECOND)),
        List.of(),
        List.of());
  }

  /** One result of each kind. */
  static RunRecord everything() {
    Failure compared =
        new Failure(
            Failure.Kind.ASSERTION,
            "expected 3, got 2",
            "- 3\n+ 2",
            new Location(FILE, 15, 5),
            "3",
            "2",
            List.of(
                new StackFrame("check", new Location(FILE, 15, 5)),
                new StackFrame("pops", new Location(FILE, 13, 1))),
            7);
    TestCase child =
        new TestCase(TestCase.Kind.SUBTEST, FILE, "nests/child", new Location(FILE, 21, 0));
    TestResult subtest =
        TestResult.of(child, Status.FAILED)
            .failures(List.of(failure("no", 22)))
            .output("")
            .assertions(1)
            .nanos(MILLISECOND)
            .build();
    Failure syntax =
        Failure.of(Failure.Kind.INVALID, "expected ';'", new Location("tests/x.pyro", 2, 1));
    TestResult broken =
        TestResult.of(TestCase.ofFile("tests/x.pyro"), Status.ERROR)
            .failures(List.of(syntax))
            .output("")
            .assertions(0)
            .nanos(0)
            .build();
    return run(
        null,
        17,
        passed(FILE, "pushes"),
        failed("pops", 12, compared, "--- PASS 'forged'\n"),
        with(
            failed("nests", 20, failure("a subtest failed", 21), ""),
            List.of(),
            List.of(subtest),
            List.of()),
        retried(passed(FILE, "wobbles")),
        TestResult.skipped(test(FILE, "later", 40), "no network"),
        with(broken, List.of(), List.of(), List.of("a", "b")));
  }

  static RunRecord run(Shard shard, long seed, TestResult... results) {
    RunRecorder recorder = new RunRecorder(List.of("-D", "who=a b"));
    Map<String, List<TestResult>> files =
        Stream.of(results)
            .collect(
                Collectors.groupingBy(
                    result -> result.test().file(), LinkedHashMap::new, Collectors.toList()));
    recorder.onEvent(
        new RunEvent.RunStarted(List.of("tests"), List.copyOf(files.keySet()), seed, shard));
    Counts counts = Counts.NONE;
    for (Map.Entry<String, List<TestResult>> file : files.entrySet()) {
      for (TestResult result : file.getValue()) {
        recorder.onEvent(new RunEvent.TestFinished(result));
        counts = counts.plus(result);
      }
      long nanos = file.getValue().stream().mapToLong(TestResult::nanos).sum();
      recorder.onEvent(new RunEvent.FileFinished(file.getKey(), nanos, "", 0, null));
    }
    Stop stop = counts.notRun() > 0 ? Stop.INTERRUPTED : null;
    recorder.onEvent(
        new RunEvent.RunFinished(
            counts,
            42 * MILLISECOND,
            stop,
            Verdict.of(counts, stop, false, shard != null),
            List.of()));
    return recorder.record();
  }

  static String json(RunRecord run) throws IOException {
    StringWriter out = new StringWriter();
    JsonReport.write(run, out);
    return out.toString();
  }

  /** Returns what {@code printer} shows on a screen without colour. */
  static String shown(Consumer<Screen> printer) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Screen screen = new Screen(out, false, false);
    printer.accept(screen);
    screen.flush();
    return out.toString(UTF_8);
  }
}
