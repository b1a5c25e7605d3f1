package dev.pyrotest.runner.internal.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pyrotest.pyro.Interpreter;
import dev.pyrotest.pyro.ProgramCache;
import dev.pyrotest.pyro.Settings;
import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.Environment;
import dev.pyrotest.pyro.runtime.ModuleProvider;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.PyroModule;
import dev.pyrotest.pyro.runtime.PyroThread;
import dev.pyrotest.pyro.runtime.Tier;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.syntax.Parser;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.runner.declaration.Declarations;
import dev.pyrotest.runner.declaration.Defines;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.internal.testing.explain.Failures;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.support.TempFolders;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TestSessionTest implements SubtestListener {
  private static final String DRAWING_TESTS =
      """
      import pyrotest::faker;
      var fake = faker::Faker();
      test "a" { t:fail($str(fake:random_int())); }
      test "b" { t:fail($str(fake:random_int())); }
      """;

  @TempDir Path folder;

  private final ByteArrayOutputStream output = new ByteArrayOutputStream();
  private final List<String> subtestEvents = new ArrayList<>();
  private final List<String> loadedModules = new ArrayList<>();
  private long seed = 1;

  @Override
  public void started(String name, Location location) {
    subtestEvents.add(name + " at " + location);
  }

  @Override
  public void finished(Outcome outcome) {
    subtestEvents.add(outcome.status() + " after " + outcome.assertions());
  }

  /**
   * Runs the named tests, or all. The code may call {@code $interrupt()} and {@code $exhaust()}.
   */
  private List<Outcome> run(String code, String... names) throws Exception {
    FutureTask<List<Outcome>> task = new FutureTask<>(() -> runHere(code, List.of(names)));
    new PyroThread(task, "test").start();
    return task.get(60, TimeUnit.SECONDS);
  }

  private List<Outcome> runHere(String code, List<String> names) {
    Path file = folder.resolve("a_test.pyro");
    Source source = Source.ofFile(file.toString(), file, code.getBytes(StandardCharsets.UTF_8));
    Program program = Parser.parse(source);
    Declarations declared = Declarations.of(program, Defines.NONE);
    RunOptions options =
        new RunOptions(folder, Map.of(), Map.of(Option.SEED, List.of(Long.toString(seed))));
    Failures failures = new Failures(folder);
    TestSession session =
        new TestSession(
            new TestContext(
                "a_test.pyro", program, declared, options, failures, failure -> failure, Set.of()));
    try (Interpreter interpreter = new Interpreter(settings(session))) {
      Vm vm = interpreter.vm();
      defineMishaps(vm);
      PyroModule module = new PyroModule();
      assertThat(session.runTopLevel(vm, () -> interpreter.runMain(program, module)).failures())
          .isEmpty();
      return declared.tests().stream()
          .filter(test -> names.isEmpty() || names.contains(test.name()))
          .map(test -> session.run(vm, module, test.name(), this))
          .toList();
    }
  }

  private Settings settings(TestSession session) {
    ModuleProvider watched =
        (vm, name, module) -> loadedModules.add(name) && session.load(vm, name, module);
    Map<String, String> variables = Map.of("TMPDIR", folder.toString());
    return new Settings(
        new Environment(folder, variables, InputStream.nullInputStream(), output, output),
        List.of(),
        List.of(),
        false,
        Tier.INTERP,
        Map.of(),
        List.of(watched),
        null,
        new ProgramCache());
  }

  private static void defineMishaps(Vm vm) {
    Builtin.Body0 interrupt =
        (unused, self) -> {
          vm.interrupt("time is up");
          vm.poll();
          return Nil.NIL;
        };
    Builtin.Body0 exhaust =
        (unused, self) -> {
          throw new OutOfMemoryError();
        };
    vm.defineSuperglobal("$interrupt", Builtin.of0("$interrupt", interrupt));
    vm.defineSuperglobal("$exhaust", Builtin.of0("$exhaust", exhaust));
  }

  private static List<String> summaries(Outcome outcome) {
    return outcome.failures().stream().map(Failure::summary).toList();
  }

  private String firstMessage(String code, String... names) throws Exception {
    List<Outcome> outcomes = run(code, names);
    return outcomes.get(outcomes.size() - 1).failures().get(0).message();
  }

  @Test
  void aFunctionWithoutTLoadsNoneOfTheLibrary() throws Exception {
    assertThat(run("def $test_a() { assert 1 == 1; }").get(0).assertions()).isEqualTo(1);
    assertThat(loadedModules).isEmpty();
  }

  @Test
  void aPassingCheckLoadsOnlyT() throws Exception {
    run("test \"a\" { t:assert_eq(1, 1); }");

    assertThat(loadedModules).containsOnly("pyrotest::_tester", "pyrotest::_host");
  }

  @Test
  void everyMethodOfTIsAFieldToo() throws Exception {
    Outcome outcome =
        run("""
            test "a" {
                for name in $methods(t) {
                    t:assert_eq($str($field(t, name)), "<method ${name}>");
                }
            }
            """)
            .get(0);

    assertThat(outcome.failures()).isEmpty();
    assertThat(outcome.assertions()).isGreaterThan(20);
  }

  @Test
  void subtestsAreReportedAsTheyEndWithTheirOwnAssertions() throws Exception {
    Outcome parent =
        run("""
            test "a" {
                assert true;
                t:run("b", def(t) {
                    t:run("c", def(t) { t:on_assert(); t:equal(1, 2); });
                    t:assert_true(true);
                });
            }
            """)
            .get(0);

    assertThat(subtestEvents)
        .containsExactly(
            "a/b at a_test.pyro:3", "a/b/c at a_test.pyro:4", "FAILED after 2", "FAILED after 1");
    assertThat(parent.assertions()).isEqualTo(1);
  }

  @Test
  void aSubtestThatFailsInsideAPropertyFailsTheTest() throws Exception {
    String code =
        "test \"a\" { t:check(3, def(fake) { t:run(\"b\", def(t) { t:fail(\"no\"); }); }); }";

    assertThat(firstMessage(code)).isEqualTo("no");
    assertThat(subtestEvents).isEmpty();
  }

  @Test
  void valuesDependOnTheSeedAndTheTestAlone() throws Exception {
    String afterAnother = firstMessage(DRAWING_TESTS);

    assertThat(firstMessage(DRAWING_TESTS, "b")).isEqualTo(afterAnother);
    assertThat(firstMessage(DRAWING_TESTS, "a")).isNotEqualTo(afterAnother);
    seed = 2;
    assertThat(firstMessage(DRAWING_TESTS, "b")).isNotEqualTo(afterAnother);
  }

  @Test
  void valuesDrawnAtTheTopLevelMakeAFailureNameTheSeed() throws Exception {
    String code = "import pyrotest::faker; var n = faker::Faker():day(); test \"a\" { t:fail(); }";

    assertThat(run(code).get(0).failures().get(0).detail()).endsWith("--seed 1");
  }

  @Test
  void aCleanupThatHangsAfterAnInterruptSparesTheOthers() throws Exception {
    Outcome outcome =
        run("""
            #[must_panic] test "a" {
                t:cleanup(def() { echo "cleaned"; });
                t:cleanup(def() { loop {} });
                try $interrupt();
            }
            """)
            .get(0);

    assertThat(summaries(outcome))
        .containsExactly(
            "a_test.pyro:4: time is up", "a_test.pyro:3: a cleanup did not finish in time");
    assertThat(output.toString(StandardCharsets.UTF_8)).isEqualTo("cleaned\n");
  }

  @Test
  void anInterruptEndsAPropertyWithoutShrinkingIt() throws Exception {
    Outcome outcome =
        run("test \"a\" { t:check(9, def(fake) { echo fake:day():count() > 0; $interrupt(); }); }")
            .get(0);

    assertThat(summaries(outcome)).containsExactly("a_test.pyro:1: time is up");
    assertThat(output.toString(StandardCharsets.UTF_8)).isEqualTo("true\n");
  }

  @Test
  void temporaryFoldersGoEvenWhenMemoryRunsOut() {
    String code = "test \"a\" { $write_file(t:temp_dir() + \"/f\", \"x\"); $exhaust(); }";

    assertThatThrownBy(() -> run(code)).hasCauseInstanceOf(OutOfMemoryError.class);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void removingAFolderFollowsNoLink() throws IOException {
    Path kept = Files.createFile(Files.createDirectory(folder.resolve("outside")).resolve("kept"));
    Path doomed = Files.createDirectory(folder.resolve("doomed"));
    Files.createSymbolicLink(doomed.resolve("link"), kept.getParent());

    assertThat(TempFolders.delete(doomed)).isTrue();
    assertThat(kept).exists();
  }

  @Test
  void endlessFailuresAreCounted() throws Exception {
    Outcome outcome = run("test \"a\" { for i in $range(500) { t:failure(i); } }").get(0);

    assertThat(summaries(outcome))
        .hasSize(TestScope.MAX_FAILURES + 1)
        .endsWith("a_test.pyro:1: and 400 more failures");
  }

  @Test
  void endlessRecursionHasAShortTrace() throws Exception {
    Failure failure = run("def f() { f(); } def $test_a() { f(); }").get(0).failures().get(0);

    assertThat(failure.message()).startsWith("panic: stack overflow");
    assertThat(failure.frames())
        .hasSizeLessThan(50)
        .last()
        .extracting("function")
        .isEqualTo("$test_a");
    assertThat(failure.omittedFrames()).isPositive();
  }
}
