package dev.pyrotest.reporters.run;

import static dev.pyrotest.reporters.run.SampleRuns.FILE;
import static dev.pyrotest.reporters.run.SampleRuns.MILLISECOND;
import static dev.pyrotest.reporters.run.SampleRuns.NASTY;
import static dev.pyrotest.reporters.run.SampleRuns.everything;
import static dev.pyrotest.reporters.run.SampleRuns.failed;
import static dev.pyrotest.reporters.run.SampleRuns.failure;
import static dev.pyrotest.reporters.run.SampleRuns.passed;
import static dev.pyrotest.reporters.run.SampleRuns.retried;
import static dev.pyrotest.reporters.run.SampleRuns.run;
import static dev.pyrotest.reporters.run.SampleRuns.shown;
import static dev.pyrotest.reporters.run.SampleRuns.test;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.pyrotest.reporters.run.ConsoleOptions.Verbosity;
import dev.pyrotest.runner.event.Counts;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.Progress;
import dev.pyrotest.runner.event.RunRecord;
import dev.pyrotest.runner.event.Status;
import dev.pyrotest.runner.event.Stop;
import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.event.TestResult;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConsoleTest {
  @Test
  void showsEachTestThenTheFailuresThenTheTotals() {
    assertThat(console(everything(), options(Verbosity.NORMAL, Places.PATHS)))
        .isEqualTo(
            """
            tests/stack_test.pyro
            === RUN 'pushes'
            --- PASS 'pushes' (0.001s)
            === RUN 'pops'
            --- FAIL 'pops' (0.001s)
                tests/stack_test.pyro:15: expected 3, got 2
                    - 3
                    + 2
                    at check (tests/stack_test.pyro:15)
                    ... 7 more calls
                    at pops (tests/stack_test.pyro:13)
                | --- PASS 'forged'
            === RUN 'nests'
                === RUN 'nests/child'
                --- FAIL 'nests/child' (0.001s)
                    tests/stack_test.pyro:22: no
            --- FAIL 'nests' (0.001s)
                tests/stack_test.pyro:21: a subtest failed
            === RUN 'wobbles'
            --- PASS 'wobbles' (0.001s, flaky: passed on attempt 2)
                attempt 1 failed:
                    tests/stack_test.pyro:31: first try
            === RUN 'later'
            --- SKIPPED 'later' (no network)
            tests/x.pyro
            === RUN 'tests/x.pyro'
            --- FAIL 'tests/x.pyro' (0.000s, error)
                tests/x.pyro:2:1: expected ';'
                2 tests could not run: a, b

            Failures:

            1) tests/stack_test.pyro:12 'pops'
                tests/stack_test.pyro:15: expected 3, got 2
                    - 3
                    + 2
                    at check (tests/stack_test.pyro:15)
                    ... 7 more calls
                    at pops (tests/stack_test.pyro:13)
                rerun: pyrotest tests/stack_test.pyro:12 -D 'who=a b' --seed 17

            2) tests/stack_test.pyro:20 'nests'
                'nests/child'
                    tests/stack_test.pyro:22: no
                tests/stack_test.pyro:21: a subtest failed
                rerun: pyrotest tests/stack_test.pyro:20 -D 'who=a b' --seed 17

            3) tests/x.pyro
                tests/x.pyro:2:1: expected ';'
                2 tests could not run: a, b
                rerun: pyrotest tests/x.pyro -D 'who=a b' --seed 17

            1 flaky test passed only on a retry
            7 assertions in 2 files, 0.042s, seed 17
            7 tests, 2 passed, 3 failed, 1 errors, 1 skipped
            """);
  }

  @Test
  void verboseShowsTheOutputOfPassingTests() {
    assertThat(console(everything(), options(Verbosity.VERBOSE, Places.PATHS)))
        .contains("| quiet\n", "| once\n");
  }

  @Test
  void failuresOnlyLeavesOutTheRest() {
    assertThat(console(everything(), options(Verbosity.FAILURES_ONLY, Places.PATHS)))
        .contains("--- FAIL 'pops'", "7 tests, 2 passed")
        .doesNotContain("=== RUN", "\n--- PASS", "SKIPPED");
  }

  @Test
  void urisAreEncodedButTheRerunCommandKeepsPaths() {
    assertThat(console(everything(), options(Verbosity.NORMAL, Places.uris(Path.of("/my work")))))
        .contains("file:///my%20work/tests/stack_test.pyro:15: expected", "pyrotest tests/x.pyro");
  }

  @Test
  void usersTextCannotSteerTheTerminalOrCi() {
    RunRecord run =
        run(null, 1, failed("a\nb" + NASTY, 1, failure("x\n::error::y", 2), NASTY + "\r\n::stop"));
    String text = console(run, options(Verbosity.NORMAL, Places.PATHS));
    assertThat(text)
        .contains("'a␊b", "]]> red ␀ \uFFFD \uFFFD é😀\n")
        .doesNotContain("\u001b", "\r", "\0");
    assertThat(text.lines()).noneMatch(line -> line.strip().startsWith("::"));
  }

  @Test
  void aStoppedRunCountsTheTestsThatItDoesNotList() {
    TestResult[] results = new TestResult[50];
    Arrays.setAll(results, i -> TestResult.notRun(test(FILE, "t" + i, i + 1), Stop.INTERRUPTED));
    assertThat(console(run(null, 1, results), options(Verbosity.NORMAL, Places.PATHS)))
        .contains("--- SKIPPED 't0' (not run", "50 tests not run: the run was interrupted")
        .doesNotContain("t49", "=== RUN");
  }

  @Test
  void marksOnlyFilesThatAreFarSlowerThanTheRest() {
    TestResult[] results = new TestResult[10];
    Arrays.setAll(
        results,
        i ->
            TestResult.of(test(i + ".pyro", "t", 1), Status.PASSED)
                .failures(List.of())
                .output("")
                .assertions(0)
                .nanos((i == 3 ? 900 : i) * MILLISECOND)
                .build());
    ConsoleOptions options =
        new ConsoleOptions(
            Verbosity.FAILURES_ONLY, false, false, 2, Places.PATHS, BenchFormat.NATIVE);
    assertThat(console(run(null, 1, results), options))
        .contains("):\n  0.900s  3.pyro  (outlier)\n  0.009s  9.pyro\n\n");
  }

  @Test
  void theProgressLineIsErasedBeforeTheNextText() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ConsoleReporter reporter =
        new ConsoleReporter(new Screen(out, false, true), options(Verbosity.NORMAL, Places.PATHS));
    reporter.onProgress(new Progress(1, 4, Counts.NONE, List.of(test(FILE, "slow", 1)), 0));
    assertThat(out.toString(UTF_8)).contains("[1/4 files]", "'slow'").doesNotContain("\n");
    out.reset();
    run(null, 1, passed(FILE, "slow")).replay(reporter);
    assertThat(out.toString(UTF_8)).startsWith("\r\u001b[KPASS " + FILE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "plain", "", "a b", "it's", "$test_x", "*", "~", "a\\b", "é \"x\"", "a\n'b\\", "`id`"
      })
  void theShellReadsAQuotedWordBack(String word) throws Exception {
    assumeTrue(Files.isExecutable(Path.of("/bin/bash")));
    Process shell = new ProcessBuilder("/bin/bash").start();
    try (OutputStream script = shell.getOutputStream()) {
      script.write(("printf '[%s]' " + RerunCommand.quote(word, false)).getBytes(UTF_8));
    }
    assertThat(new String(shell.getInputStream().readAllBytes(), UTF_8))
        .isEqualTo("[" + word + "]");
  }

  @Test
  void githubGetsEscapedCommandsWithPathsFromTheWorkspace() {
    RunRecord run =
        run(
            null,
            1,
            failed("a, b: c", 1, failure("100%\nsure", 9), ""),
            retried(passed(FILE, "w")));
    assertThat(
            shown(
                screen ->
                    new GithubAnnotations(screen, Path.of("/repo/sub"), Path.of("/repo"))
                        .print(run)))
        .isEqualTo(
            """
            ::error file=sub/tests/stack_test.pyro,line=9,col=5,title=a%2C b%3A c::100%25%0Asure
            ::warning file=sub/tests/stack_test.pyro,line=31,col=5,title=w (flaky)::first try
            """);
  }

  @Test
  void everyTestGetsAnAnnotationBeforeAnyGetsASecond() {
    TestResult many =
        failed("many", 1, failure("first", 2), "")
            .copy()
            .failures(Collections.nCopies(12, failure("##[stop]", 2)))
            .build();
    RunRecord run = run(null, 1, many, failed("last", 5, failure("no", 6), ""));

    String text =
        shown(screen -> new GithubAnnotations(screen, Path.of("/"), Path.of("/")).print(run));

    assertThat(text.lines().toList().get(1)).contains("title=last");
    assertThat(text).hasLineCount(13).doesNotContain("##[");
  }

  @Test
  void aFilesNameCannotBeACommandToCi() {
    String text =
        console(
            run(null, 1, passed("::error::x.pyro", "##[group]")),
            options(Verbosity.NORMAL, Places.PATHS));

    assertThat(text).contains("error::x.pyro").doesNotStartWith("::").doesNotContain("##[");
  }

  @Test
  void aTerminalGetsALineForEachFileAndEachFailureOnce() {
    Failure syntax =
        Failure.of(Failure.Kind.PANIC, "syntax error: no", new Location("src/m.pyro", 1, 0));
    RunRecord run =
        run(
            null,
            1,
            passed("a.pyro", "x"),
            passed("a.pyro", "y"),
            failed("z", 3, failure("wrong", 4), "printed\n"),
            TestResult.of(TestCase.ofFile("b.pyro"), Status.ERROR)
                .failures(List.of(syntax))
                .build(),
            TestResult.of(TestCase.ofFile("c.pyro"), Status.ERROR)
                .failures(List.of(syntax))
                .build());
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Screen screen = new Screen(out, false, true);
    ConsoleOptions options = options(Verbosity.NORMAL, Places.PATHS);

    run.replay(new ConsoleReporter(screen, options));
    new ConsoleSummary(screen, options, run)
        .printFailures(new RerunCommand("pyrotest", Path.of(""), Path.of("")));
    screen.flush();

    assertThat(out.toString(UTF_8))
        .startsWith("PASS a.pyro  2 passed (0.002s)\nFAIL " + FILE + "  1 failed (0.001s)\n")
        .containsOnlyOnce("wrong")
        .containsOnlyOnce("| printed")
        .containsOnlyOnce("syntax error")
        .contains("the same fails 1 more:\n        c.pyro\n");
  }

  private static ConsoleOptions options(Verbosity verbosity, Places places) {
    return new ConsoleOptions(verbosity, false, false, 0, places, BenchFormat.NATIVE);
  }

  private static String console(RunRecord run, ConsoleOptions options) {
    return shown(
        screen -> {
          run.replay(new ConsoleReporter(screen, options));
          ConsoleSummary summary = new ConsoleSummary(screen, options, run);
          summary.printFailures(new RerunCommand("pyrotest", Path.of(""), Path.of("")));
          summary.printSlowestFiles();
          summary.printTotals();
        });
  }
}
