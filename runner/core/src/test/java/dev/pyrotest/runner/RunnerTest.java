package dev.pyrotest.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pyrotest.coverage.CoverageRun;
import dev.pyrotest.runner.discovery.Discovery;
import dev.pyrotest.runner.discovery.TestFile;
import dev.pyrotest.runner.event.Attempt;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.FileOrder;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.RunEvent;
import dev.pyrotest.runner.event.RunListener;
import dev.pyrotest.runner.event.StackFrame;
import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.event.TestResult;
import dev.pyrotest.runner.event.Verdict;
import dev.pyrotest.runner.internal.affected.InputRecorder;
import dev.pyrotest.runner.internal.exec.Backend;
import dev.pyrotest.runner.internal.exec.FileSession;
import dev.pyrotest.runner.internal.testing.Outcome;
import dev.pyrotest.runner.internal.testing.SubtestListener;
import dev.pyrotest.runner.internal.worker.WorkerBackend;
import dev.pyrotest.runner.internal.worker.WorkerPool;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.runner.options.UsageException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class RunnerTest {
  @TempDir Path root;

  private final List<RunEvent> events = new ArrayList<>();

  private RunOptions options(String... sources) throws Exception {
    for (int i = 0; i < sources.length; i++) {
      Files.writeString(root.resolve((char) ('a' + i) + "_test.pyro"), sources[i]);
    }
    return RunOptions.of(root);
  }

  private Verdict run(RunOptions options) throws UsageException {
    try (Runner runner = new Runner()) {
      return run(runner.newRun(options));
    }
  }

  private static Run runOn(Backend backend, RunOptions options) throws UsageException {
    return new Run(options, backend, new RunCoverage(options), null, null, System::nanoTime);
  }

  private Verdict run(Run run) throws UsageException {
    events.clear();
    Verdict verdict = run.execute(run.plan(), new FileOrder(events::add)).verdict();
    String shape =
        String.join(" ", events.stream().map(event -> event.getClass().getSimpleName()).toList());
    assertThat(shape.replace(" Warned", ""))
        .matches(
            "RunStarted( PassedOver)*( FileStarted( TestStarted( SubtestStarted| SubtestFinished)* TestFinished| TestListed| BenchmarkFinished)* FileFinished)* RunFinished");
    return verdict;
  }

  private <T> List<T> eventsOf(Class<T> type) {
    return events.stream().filter(type::isInstance).map(type::cast).toList();
  }

  private List<TestResult> results() {
    return eventsOf(RunEvent.TestFinished.class).stream()
        .map(RunEvent.TestFinished::result)
        .toList();
  }

  private List<String> outcomes() {
    return results().stream()
        .map(result -> result.test().name() + " " + (result.notRun() ? "not run" : result.status()))
        .toList();
  }

  @Test
  void filesRunInParallelAndAreReportedInOrder() throws Exception {
    String waits = "import std::fs; while !fs::exists(\"second\") { $sleep(0.01); }";

    assertThat(run(options(waits, "$write_file(\"second\", \"\");").with(Option.JOBS, "2")))
        .isEqualTo(Verdict.PASSED);

    assertThat(outcomes()).containsExactly("a_test.pyro PASSED", "b_test.pyro PASSED");
  }

  @Test
  void passingTestsCannotUseUpTheRoomForAFailuresOutput() throws Exception {
    StringBuilder loud = new StringBuilder();
    for (int i = 0; i < 35; i++) {
      loud.append("def $test_").append(i).append("() { echo \"x\" * 1000000; }\n");
    }

    run(options(loud + "def $test_last() { echo \"x\" * 1000000; assert false; }"));

    assertThat(results().subList(32, 36))
        .map(result -> result.output().length() == 1_000_001)
        .containsExactly(true, false, false, true);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void filesThatShareAScratchFileTakeTurns(boolean isolated) throws Exception {
    String source =
        """
        import std::fs;
        $write_file("%1$s", "");
        while !fs::exists("%2$s") { $sleep(0.01); }
        $write_file("scratch", "%1$s");
        $sleep(0.2);
        assert $read_file("scratch") == "%1$s";
        """;

    run(
        options(source.formatted("a", "b"), source.formatted("b", "a"))
            .with(Option.JOBS, "2")
            .with(Option.ISOLATED_MODE, "" + isolated));

    assertThat(outcomes()).containsExactly("a_test.pyro PASSED", "b_test.pyro PASSED");
  }

  @Test
  void aRunnerKeepsItsWorkersButNothingOfAnEarlierRun() throws Exception {
    RunOptions options =
        options(
                "import m; comptime const n = 0; m::counts[0] += 1; echo m::counts[0], n, $shell(`echo $PPID`)[1]:to_str(); assert true;")
            .with(Option.ISOLATED_MODE, "true");
    List<String> outputs = new ArrayList<>();

    try (Runner runner = new Runner()) {
      for (int round = 1; round <= 2; round++) {
        Files.writeString(root.resolve("m.pyro"), "pub var counts = [" + round + "0];");
        run(runner.newRun(options.with(Option.DEFINE, "n=" + round)));
        outputs.add(results().get(0).output());
      }
    }

    assertThat(outputs.get(0)).matches("(?s)11 1 \\d+.*");
    assertThat(outputs.get(1)).isEqualTo(outputs.get(0).replace("11 1 ", "21 2 "));
  }

  @Test
  void aFailingTopLevelIsOneErrorThatNamesItsTests() throws Exception {
    run(
        options(
            "echo 1; $panic(\"no\"); test 'x' {} test 'y' {}", "assert false;", "test 'z' { ( }"));

    assertThat(outcomes())
        .containsExactly("a_test.pyro ERROR", "b_test.pyro FAILED", "c_test.pyro ERROR");
    assertThat(results().get(0).blockedTests()).containsExactly("x", "y");
    assertThat(results().get(0).output()).isEqualTo("1\n");
  }

  @Test
  void aPassOnRetryIsFlaky() throws Exception {
    RunOptions options =
        options("var n = 0;\n#[retry(3)]\ntest 'x' { n += 1; echo n; assert n == 3; }");

    assertThat(run(options)).isEqualTo(Verdict.PASSED);
    assertThat(results().get(0).earlierAttempts())
        .extracting(Attempt::output)
        .containsExactly("1\n", "2\n");
    assertThat(run(options.with(Option.FAIL_ON_FLAKY, "true"))).isEqualTo(Verdict.FLAKY);
  }

  @Test
  void aRetryThatSkipsItselfDoesNotHideTheFailure() throws Exception {
    run(options("var n = 0;\n#[retry(1)]\ntest 'x' { n += 1; assert n > 1; t:skip(\"later\"); }"));

    assertThat(outcomes()).containsExactly("x FAILED");
  }

  @Test
  void failFastLeavesTheRestUnrun() throws Exception {
    run(
        options("test 'x' { assert false; } test 'y' {}", "test 'z' {}", "")
            .with(Option.JOBS, "1")
            .with(Option.FAIL_FAST, "true"));

    assertThat(outcomes())
        .containsExactly("x FAILED", "y not run", "z not run", "c_test.pyro not run");
  }

  @Test
  void failFastDoesNotBlameATestThatItCutsShort() throws Exception {
    String hangs = "test 'hangs' { $write_file(\"started\", \"\"); loop {} }";
    String fails = "import std::fs; while !fs::exists(\"started\") { $sleep(0.01); } assert false;";

    run(options(hangs, fails).with(Option.JOBS, "2").with(Option.FAIL_FAST, "true"));

    assertThat(outcomes()).containsExactly("hangs not run", "b_test.pyro FAILED");
  }

  @Test
  void aCancelledRunIsNeverGreen() throws Exception {
    RunOptions options = options("test 'x' {}");
    Run run = new Runner().newRun(options.with(Option.TEST, "a_test.pyro"));
    run.cancel();
    assertThat(run(run)).isEqualTo(Verdict.STOPPED);
    assertThat(outcomes()).containsExactly("x not run");

    Run beforeItsScan = new Runner().newRun(options);
    beforeItsScan.cancel();
    assertThat(run(beforeItsScan)).isEqualTo(Verdict.FAILED);
  }

  @Test
  void aRunWithoutTestsPassesOnlyIfThatWasAskedFor() throws Exception {
    assertThat(run(options())).isEqualTo(Verdict.NO_TESTS);
    assertThat(run(options().with(Option.SHARD, "1/2"))).isEqualTo(Verdict.NO_TESTS);
    assertThat(run(options().with(Option.ALLOW_NO_TESTS, "true"))).isEqualTo(Verdict.PASSED);
    assertThat(run(options("test 'x' {}").with(Option.TEST_NAMES, List.of("y"))))
        .isEqualTo(Verdict.NO_TESTS);
    assertThat(run(options().with(Option.TEST_NAMES, List.of("none")))).isEqualTo(Verdict.PASSED);
    assertThat(
            run(
                options()
                    .with(Option.TEST_NAMES, List.of("none"))
                    .with(Option.BENCH_NAMES, List.of("y"))))
        .isEqualTo(Verdict.NO_TESTS);
    assertThat(run(options().with(Option.SHARD, "1/2"))).isEqualTo(Verdict.PASSED);
    assertThat(run(options().with(Option.SHARD, "2/2"))).isEqualTo(Verdict.PASSED);
    for (int index = 1; index <= 2; index++) {
      RunOptions part = options().with(Option.SHARD, index + "/2");
      assertThat(run(part.with(Option.TEST_NAMES, List.of("x")))).isEqualTo(Verdict.PASSED);
      assertThat(run(part.with(Option.TEST_NAMES, List.of("y")))).isEqualTo(Verdict.NO_TESTS);
    }
  }

  @Test
  void aBenchmarkFilterThatMatchesNothingIsWarnedOf() throws Exception {
    RunOptions options =
        options("test 'x' {}")
            .with(Option.BENCHMARKS, "true")
            .with(Option.BENCH_NAMES, List.of("typo"));
    Run run = new Runner().newRun(options);

    assertThat(run(run)).isEqualTo(Verdict.PASSED);
    assertThat(eventsOf(RunEvent.Warned.class))
        .map(warned -> warned.warning().message())
        .containsExactly("no benchmark ran for --bench-names typo");
  }

  @Test
  void compilingFollowsImportsWithoutRunningThem() throws Exception {
    Files.writeString(root.resolve("good.pyro"), "import good; $write_file(`ran`, ``);");
    Files.writeString(root.resolve("outer.pyro"), "import broken;");
    Files.writeString(root.resolve("broken.pyro"), "\nvar x = ;");
    RunOptions options =
        options(
            "import good; import std::math; import pyrotest::faker; if false { import gone; }",
            "import outer;",
            "import std::maths;",
            "$roots:append(`elsewhere`); import gone;");

    assertThat(run(options.with(Option.COMPILE_ONLY, "true"))).isEqualTo(Verdict.FAILED);

    assertThat(outcomes())
        .containsExactly(
            "a_test.pyro PASSED", "b_test.pyro ERROR", "c_test.pyro ERROR", "d_test.pyro PASSED");
    assertThat(results().get(1).failures().get(0).location())
        .extracting("file", "line")
        .containsExactly("broken.pyro", 2);
    assertThat(results().get(2).failures().get(0).message()).contains("'std::maths'");
    assertThat(root.resolve("ran")).doesNotExist();
  }

  @Test
  void listingAndCompilingRunNoCode() throws Exception {
    RunOptions options = options("$write_file(\"ran\", \"\"); test 'x' {}");

    assertThat(run(options.with(Option.LIST, "true"))).isEqualTo(Verdict.PASSED);
    assertThat(eventsOf(RunEvent.TestListed.class))
        .extracting(listed -> listed.test().name())
        .containsExactly("x");
    assertThat(run(options.with(Option.COMPILE_ONLY, "true"))).isEqualTo(Verdict.PASSED);
    assertThat(outcomes()).containsExactly("a_test.pyro PASSED");
    assertThat(root.resolve("ran")).doesNotExist();
  }

  @Test
  void aTestWithoutADefCanBeSelected() throws Exception {
    run(
        options("var $test_x = def() { assert false; };\nvar $test_y = def() {};")
            .with(Option.TEST_NAMES, List.of("y")));

    assertThat(outcomes()).containsExactly("$test_y PASSED");
  }

  @Test
  void benchmarksRunOnlyAfterTheFilesTestsHavePassed() throws Exception {
    String benchmark = "def $bench_x(b) { $panic(\"it ran\"); }";

    run(
        options("test 'good' {}" + benchmark, "test 'bad' { assert false; }" + benchmark)
            .with(Option.BENCHMARKS, "true"));

    assertThat(outcomes()).containsExactly("good PASSED", "$bench_x FAILED", "bad FAILED");
  }

  @Test
  void aBugInABackendFailsOneTest() throws Exception {
    RunOptions options = options("test 'x' {} test 'y' {}");
    Runnable bug =
        () -> {
          throw new IllegalStateException("oops");
        };

    run(runOn(new Misbehaving("x", bug).backend(), options));

    assertThat(outcomes()).containsExactly("x FAILED", "y PASSED");
    assertThat(results().get(0).failures().get(0).message()).contains("a bug in pyrotest", "oops");
  }

  @Test
  void aTestThatWillNotStopIsLeftBehind() throws Exception {
    RunOptions options =
        options("#[timeout(0.05)]\ntest 'x' {}\ntest 'y' {}").with(Option.JOBS, "1");
    Semaphore never = new Semaphore(0);

    run(runOn(new Misbehaving("x", never::acquireUninterruptibly).backend(), options));
    never.release();

    assertThat(outcomes()).containsExactly("x FAILED", "y PASSED");
    assertThat(results().get(0).failures().get(0).summary())
        .startsWith("stuck.pyro:7: timed out after 0.05 s");
  }

  @Test
  void aFileThatGoesMissingAfterDiscoveryIsAnError() throws Exception {
    RunOptions options = options("test 'x' {}");
    var plan = Discovery.plan(options);
    Files.delete(root.resolve("a_test.pyro"));

    assertThat(new Runner().newRun(options).execute(plan, events::add).verdict())
        .isEqualTo(Verdict.FAILED);

    assertThat(results().get(0).failures().get(0).message()).contains("cannot read the file");
  }

  @Test
  void aListenerThatThrowsEndsTheRunThoughATestSpins() throws Exception {
    RunOptions options = options("", "loop {}").with(Option.JOBS, "2");
    RunListener failing =
        event -> {
          if (event instanceof RunEvent.TestFinished) {
            throw new IllegalStateException("no room for the report");
          }
        };

    assertThatThrownBy(() -> new Runner().newRun(options).execute(Discovery.plan(options), failing))
        .hasMessage("no room for the report");
  }

  @Test
  void aWorkerThatCannotStartIsAnError() throws Exception {
    RunOptions options = options("test 'x' {}");
    List<String> command = List.of("sh", "-c", "echo no java; exit 7");
    run(runOn(new WorkerBackend(new WorkerPool(command), options), options));

    assertThat(outcomes()).containsExactly("a_test.pyro ERROR");
    assertThat(results().get(0).failures().get(0).message())
        .contains("exited with code 7", "no java");
  }

  @Test
  void externalTestsThatBreakDownFailTheRun() throws Exception {
    RunOptions options = options("");
    TestCase test = new TestCase(TestCase.Kind.JVM, "A.java", "jvm", new Location("A.java", 0, 0));
    OtherTests broken =
        (given, sink, stop) -> {
          sink.accept(new RunEvent.FileStarted(test.file()));
          sink.accept(new RunEvent.TestStarted(test));
          throw new LinkageError("oops");
        };

    assertThat(run(new Runner(given -> broken).newRun(options.with(Option.JVM_TESTS, "classes"))))
        .isEqualTo(Verdict.FAILED);
    assertThat(outcomes()).containsExactly("a_test.pyro PASSED", "jvm ERROR");
  }

  /** Passes every test, after doing something else in one of them. It ignores interrupts. */
  private record Misbehaving(String test, Runnable instead) implements FileSession {
    Backend backend() {
      return new Backend() {
        @Override
        public FileSession open(
            TestFile file, OutputStream output, CoverageRun coverage, InputRecorder inputs) {
          return Misbehaving.this;
        }

        @Override
        public void close() {}
      };
    }

    @Override
    public Outcome load(boolean again) {
      return Outcome.of(List.of());
    }

    @Override
    public Outcome runTest(String name, int attempt, SubtestListener subtests) {
      if (name.equals(test)) {
        instead.run();
      }
      return Outcome.of(List.of());
    }

    @Override
    public Outcome runBenchmark(String name) {
      return runTest(name, 1, null);
    }

    @Override
    public void interrupt(Failure.Kind kind, String message) {}

    @Override
    public List<StackFrame> abandon() {
      return List.of(new StackFrame("f", new Location("stuck.pyro", 7, 1)));
    }

    @Override
    public Outcome close() {
      return Outcome.of(List.of());
    }
  }
}
