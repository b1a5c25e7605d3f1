package dev.pyrotest.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClasspathResource;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClasspathRoots;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectDirectory;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectFile;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectUniqueId;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectUri;

import dev.pyrotest.coverage.SourceResolver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.discovery.FilePosition;
import org.junit.platform.engine.reporting.ReportEntry;
import org.junit.platform.engine.support.descriptor.DirectorySource;
import org.junit.platform.engine.support.descriptor.FileSource;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.TagFilter;
import org.junit.platform.testkit.engine.EngineExecutionResults;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.junit.platform.testkit.engine.Event;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.MultipleFailuresError;

class PyroTestEngineTest {
  private static final String FILE_ID = "[engine:pyrotest]/[folder:tests]/[file:a.pyro]";
  private static final String TWO_TESTS =
      "test \"one\" { assert true; }\n\ndef $test_two() {\n  assert true;\n}\n";

  @TempDir Path folder;

  @Test
  void theTreeIsFolderFileTestSubtestAndEachHasAPlace() throws IOException {
    write("tests/deep/a.pyro", "\ntest \"table\" {\n  t:run(\"row\", def(t) {});\n}\n");
    var finished = kit(selectDirectory(folder.toString())).execute().allEvents().finished();

    assertThat(finished.map(Event::getTestDescriptor).map(this::describe))
        .containsExactly(
            "row TEST tests/deep/a.pyro:3",
            "table CONTAINER_AND_TEST tests/deep/a.pyro:2",
            "a.pyro CONTAINER tests/deep/a.pyro:1",
            "tests/deep CONTAINER tests/deep",
            "pyrotest CONTAINER");
    assertThat(finished.list().get(0).getTestDescriptor().getUniqueId())
        .hasToString(
            "[engine:pyrotest]/[folder:tests]/[folder:deep]/[file:a.pyro]/[test:table]/[subtest:row]");
  }

  @Test
  void eachKindOfSelectorFindsItsTests() throws IOException {
    Path file = write("tests/a.pyro", TWO_TESTS);
    String[] both = {"one SUCCESSFUL", "$test_two SUCCESSFUL"};

    assertThat(outcomes(selectFile(file.toFile()))).containsExactly(both);
    assertThat(outcomes(selectUri(file.getParent().toUri()))).containsExactly(both);
    assertThat(outcomes(selectClasspathRoots(Set.of(folder)).get(0))).containsExactly(both);
    assertThat(outcomes(selectUniqueId("[engine:pyrotest]/[folder:tests]"))).containsExactly(both);
    assertThat(
            outcomes(
                selectUniqueId(FILE_ID),
                selectFile(file.toFile()),
                selectUniqueId(FILE_ID + "/[test:one]")))
        .containsExactly(both);
    assertThat(outcomes(selectFile(file.toFile(), FilePosition.from(4)))).containsExactly(both[1]);
    assertThat(outcomes(selectUri(file.toUri() + "?line=1"))).containsExactly(both[0]);
    assertThat(
            outcomes(
                selectClasspathResource("engine/specs/sample_test.pyro", FilePosition.from(1))))
        .containsExactly("passes SUCCESSFUL");
  }

  @Test
  void everyIdSelectsItsNodeAgain() throws IOException {
    write(
        "tests/a.pyro",
        """
        test "odd / [name]: 100%" {
          t:run("a/b", def(t) { t:run("", def(t) {}); t:run("other", def(t) {}); });
          t:run("a/b", def(t) {});
        }
        """);
    write("tests/script.pyro", "assert true;");
    write("tests/late.pyro", "var $test_late = def() {};");
    write("tests/broken.pyro", "def (");
    write("tests/panics.pyro", "$panic(`no`); def $test_x() {}");
    List<UniqueId> ids = finishedIds(selectDirectory(folder.toString()));

    assertThat(ids).hasSizeGreaterThan(14).doesNotHaveDuplicates();
    for (UniqueId id : ids) {
      assertThat(finishedIds(selectUniqueId(id))).contains(id).isSubsetOf(ids);
    }
  }

  @Test
  void aTagAttributeIsAJunitTag() throws IOException {
    write(
        "tests/a.pyro", "#[tag(`slow`)] test 'one' {}\n#[xfail(`later`)] test 'two' { t:fail(); }");
    DiscoverySelector all = selectDirectory(folder.toString());

    assertThat(outcomes(kit(all).filters(TagFilter.includeTags("slow")).execute()))
        .containsExactly("one SUCCESSFUL");
    assertThat(outcomes(kit(all).filters(TagFilter.excludeTags("slow")).execute()))
        .containsExactly("two ABORTED");
  }

  @Test
  void aSubtestIdHidesItsSiblingsUnlessTheyFail() throws IOException {
    write(
        "tests/a.pyro",
        """
        test "x" {
          for name in ["a", "b"] { t:run(name, def(t) {}); }
          t:run("c", def(t) { t:fail(); });
        }
        """);
    assertThat(outcomes(selectUniqueId(FILE_ID + "/[test:x]/[subtest:b]")))
        .containsExactly("b SUCCESSFUL", "c FAILED", "x FAILED");
  }

  @Test
  void whatIsAskedForAndMissingFails() throws IOException {
    Path file = write("tests/a.pyro", TWO_TESTS);
    Path jar = folder.resolve("tests.jar");
    try (var out = new JarOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new JarEntry("a_test.pyro"));
    }

    assertThat(failure(kit(selectUniqueId(FILE_ID + "/[test:gone]"))))
        .hasMessage("there is no test 'gone' in tests/a.pyro");
    assertThat(failure(kit(selectUniqueId(FILE_ID + "/[test:one]/[subtest:gone]"))))
        .hasMessage("there is no subtest 'one/gone'");
    assertThat(failure(kit(selectFile(file.toFile(), FilePosition.from(2)))))
        .hasMessage("tests/a.pyro:2: there is no test on this line");
    assertThat(failure(kit(selectDirectory(folder + "/gone")))).hasMessageContaining("cannot read");
    assertThat(failure(kit(selectClasspathResource("gone.pyro"))))
        .hasMessageContaining("no gone.pyro");
    assertThat(failure(kit(selectClasspathRoots(Set.of(jar)).get(0))))
        .hasMessageContaining("archive");
    assertThat(
            failure(
                kit()
                    .configurationParameter("pyrotest.paths", "tests")
                    .configurationParameter("pyrotest.test-names", "three")))
        .hasMessage("no tests found in tests");
  }

  @Test
  void whatFuzzingFindsFailsThisRunAndLaterOnes() throws IOException {
    Path file =
        write(
            "tests/a.pyro",
            "test \"rare\" { t:check(5, def(f) { return f:int(0, 1 << 40) != 987654; }); }");
    var fuzzing = kit(selectFile(file.toFile())).configurationParameter("pyrotest.fuzz", "100");

    assertThat(outcomes(selectFile(file.toFile()))).containsExactly("rare SUCCESSFUL");
    assertThat(failure(fuzzing)).hasMessageContaining("int() = 987654  at tests/a.pyro:1");
    assertThat(failure(kit(selectFile(file.toFile()))))
        .hasMessageContaining("saved at tests/a.fuzz:3");
  }

  @Test
  void aSelectionWithoutTestsFailsUnlessThatIsAllowed() throws IOException {
    Path file = write("tests/a.pyro", TWO_TESTS);
    Path empty = Files.createDirectory(folder.resolve("empty"));
    var unmatched =
        kit(selectFile(file.toFile())).configurationParameter("pyrotest.test-names", "three");

    assertThat(failure(kit().configurationParameter("pyrotest.paths", "tests/a.pyro::gone")))
        .hasMessageStartingWith("no tests found in");
    assertThat(failure(unmatched)).hasMessageStartingWith("no tests found in");
    assertThat(failure(kit(selectDirectory(empty.toFile()))))
        .hasMessage("no tests found in " + empty);
    assertThat(failure(kit(selectUniqueId("[engine:pyrotest]/[folder:empty]"))))
        .hasMessageStartingWith("no tests found in");
    assertThat(outcomes(selectClasspathRoots(Set.of(empty)).get(0))).isEmpty();
    assertThat(
            outcomes(unmatched.configurationParameter("pyrotest.allow-no-tests", "true").execute()))
        .isEmpty();
  }

  @Test
  void foldersBranchOnlyWhereTheTestsDo() throws IOException {
    write("src/tests/a/deep/one.pyro", "assert true;");
    write("src/tests/b/two.pyro", "assert true;");
    var containers = kit(selectDirectory(folder.toString())).execute().containerEvents().started();

    assertThat(
            containers
                .map(Event::getTestDescriptor)
                .filter(node -> !node.isTest())
                .map(TestDescriptor::getDisplayName))
        .containsExactlyInAnyOrder("pyrotest", "src/tests", "a/deep", "one.pyro", "b", "two.pyro");
  }

  @Test
  void anyTestMayStartSubtests() throws IOException {
    Path file =
        write("tests/a.pyro", "def rows(t) { t:run(`row`, def(t) {}); } test `x` { rows(t); }");
    Event row =
        kit(selectFile(file.toFile())).execute().allEvents().dynamicallyRegistered().list().get(0);

    assertThat(describe(row.getTestDescriptor().getParent().orElseThrow()))
        .isEqualTo("x CONTAINER_AND_TEST tests/a.pyro:1");
  }

  @Test
  void aWarningReachesTheClientAndIsRedWhenStrict() throws IOException {
    Path file = write("tests/a.pyro", TWO_TESTS);
    var kit =
        kit(selectFile(file.toFile())).configurationParameter("pyrotest.define.unheard_of", "1");

    assertThat(kit.discover().getDiscoveryIssues())
        .singleElement()
        .asString()
        .contains("WARNING", "unheard_of");
    EngineExecutionResults lenient = kit.execute();
    assertThat(lenient.allEvents().failed().list()).isEmpty();
    assertThat(lenient.allEvents().reportingEntryPublished().list())
        .singleElement()
        .asString()
        .contains("warning", "unheard_of");
    assertThat(failure(kit.configurationParameter("pyrotest.strict", "true")))
        .hasMessageContaining("unheard_of");
  }

  @Test
  void aMissedThresholdFailsTheSuiteButNotARerun() throws IOException {
    write("pyrotest.json", "{\"sources\": [\"src\"], \"options\": {\"fail-under\": 90}}");
    write("src/unused.pyro", "echo 1;");
    Path file = write("tests/a.pyro", TWO_TESTS);

    assertThat(failure(kit(selectFile(file.toFile())))).hasMessageContaining("90");
    assertThat(outcomes(selectUniqueId(FILE_ID + "/[test:one]"))).containsExactly("one SUCCESSFUL");
  }

  @Test
  void aLineWithoutATestFailsBesideAGoodOne() throws IOException {
    Path file = write("tests/a.pyro", TWO_TESTS);
    assertThat(
            outcomes(
                selectFile(file.toFile(), FilePosition.from(1)),
                selectFile(file.toFile(), FilePosition.from(2))))
        .containsExactly("one SUCCESSFUL", "tests/a.pyro:2 FAILED");
  }

  @Test
  void theIdOfASubfolderSelectsAllThatLayInIt() throws IOException {
    write("tests/a.pyro", TWO_TESTS);
    write("tests/unit/b.pyro", TWO_TESTS);
    write("tests/unit/script.pyro", "$panic(`no`);");
    assertThat(outcomes(selectUniqueId("[engine:pyrotest]/[folder:tests]/[folder:unit]")))
        .containsExactlyInAnyOrder("one SUCCESSFUL", "$test_two SUCCESSFUL", "script.pyro FAILED");
  }

  @Test
  void theProjectsOwnPyroIsNotPassedOver() throws IOException {
    write("pyrotest.json", "{\"options\": {\"pyro\": \"./no-such-pyro\"}}");
    assertThat(failure(kit(selectFile(write("tests/a.pyro", TWO_TESTS).toFile()))))
        .hasMessageContaining("no-such-pyro");
  }

  @Test
  void requestsForOtherEnginesFindNothingAndReadNoConfiguration() throws IOException {
    write("pyrotest.json", "not JSON");
    assertThat(
            outcomes(
                selectClass(String.class),
                selectFile("a.feature"),
                selectUri("urn:x"),
                selectUniqueId("[engine:junit-platform-suite]/[suite:X]/" + FILE_ID)))
        .isEmpty();
  }

  @Test
  void discoveryRunsNoTestCode() throws IOException {
    Path file = write("tests/a.pyro", "$write_file(`ran`, ``);" + TWO_TESTS);
    assertThat(kit(selectFile(file.toFile())).discover().getEngineDescriptor().getDescendants())
        .hasSize(4);
    assertThat(folder.resolve("ran")).doesNotExist();
    kit(selectFile(file.toFile())).execute();
    assertThat(folder.resolve("ran")).exists();
  }

  @Test
  void aBrokenFileIsOneFailureAndTheOthersRun() throws IOException {
    write("tests/a.pyro", "test \"x\" { ) }");
    write("tests/b.pyro", "$panic(`no`);" + TWO_TESTS);
    write("tests/c.pyro", "assert true;");
    assertThat(outcomes(selectDirectory(folder.toString())))
        .containsExactlyInAnyOrder(
            "a.pyro FAILED",
            "b.pyro FAILED",
            "one not run: the top level of tests/b.pyro failed",
            "$test_two not run: the top level of tests/b.pyro failed",
            "c.pyro SUCCESSFUL");
  }

  @Test
  void aFailureHasValuesAndPyroFrames() throws IOException {
    Path file =
        write("tests/a.pyro", "def check(n) {\n  assert n == 3;\n}\ntest \"x\" { check(2); }");
    var error = (AssertionFailedError) failure(kit(selectFile(file.toFile())));

    assertThat(error).hasMessageStartingWith("tests/a.pyro:2: ");
    assertThat(error.getExpected().getStringRepresentation()).isEqualTo("3");
    assertThat(error.getActual().getStringRepresentation()).isEqualTo("2");
    assertThat(error.getStackTrace())
        .extracting(Object::toString)
        .containsExactly("a.check(tests/a.pyro:2)", "a.x(tests/a.pyro:4)");
  }

  @Test
  void severalFailuresAreKeptApart() throws IOException {
    Path file = write("tests/a.pyro", "test \"x\" { t:equal(1, 2); t:equal(3, 4); }");
    assertThat(((MultipleFailuresError) failure(kit(selectFile(file.toFile())))).getFailures())
        .hasSize(2)
        .hasOnlyElementsOfType(AssertionFailedError.class);
  }

  @Test
  void skipsHaveReasonsAndOutputIsPublished() throws IOException {
    Path file =
        write(
            "tests/a.pyro",
            """
        echo "loading";
        #[skip("not yet")]
        test "a" {}
        test "b" { echo "trying"; t:skip("no network"); }
        """);
    EngineExecutionResults results = kit(selectFile(file.toFile())).execute();

    assertThat(outcomes(results)).containsExactly("a not yet", "b ABORTED");
    assertThat(thrown(results.testEvents().aborted().list().get(0))).hasMessage("no network");
    assertThat(
            results
                .allEvents()
                .reportingEntryPublished()
                .map(
                    event ->
                        event.getTestDescriptor().getDisplayName()
                            + " "
                            + event.getRequiredPayload(ReportEntry.class).getKeyValuePairs()))
        .containsExactly("b {stdout=trying\n}", "a.pyro {stdout=loading\n}");
  }

  @Test
  void aFlakyTestIsNotedAndIsRedOnRequest() throws IOException {
    Path file = write("tests/a.pyro", "var n = 0;\n#[retry(1)] test 'x' { assert (n += 1) == 2; }");

    EngineExecutionResults lenient = kit(selectFile(file.toFile())).execute();
    assertThat(outcomes(lenient)).containsExactly("x SUCCESSFUL");
    assertThat(lenient.allEvents().reportingEntryPublished().list())
        .extracting(
            event -> event.getRequiredPayload(ReportEntry.class).getKeyValuePairs().get("flaky"))
        .containsExactly("passed at attempt 2");
    assertThat(
            failure(
                kit(selectFile(file.toFile()))
                    .configurationParameter("pyrotest.fail-on-flaky", "true")))
        .hasMessageContaining("tests/a.pyro:2");
  }

  @Test
  void aProblemThatIsRunAgainByItsIdStaysRed() throws IOException {
    Path file = write("tests/a.pyro", TWO_TESTS);
    for (DiscoverySelector wrong :
        List.of(selectFile(file.toFile(), FilePosition.from(2)), selectFile(file + ".gone.pyro"))) {
      UniqueId id =
          kit(wrong)
              .execute()
              .testEvents()
              .failed()
              .list()
              .get(0)
              .getTestDescriptor()
              .getUniqueId();

      assertThat(failure(kit(selectUniqueId(id)))).hasMessageContaining("wrong in an earlier run");
    }
  }

  @Test
  void aFilteredOutTestDoesNotRun() throws IOException {
    Path file = write("tests/a.pyro", TWO_TESTS + "def $test_out() { $write_file(`ran`, ``); }");
    PostDiscoveryFilter filter =
        test -> FilterResult.includedIf(!test.getDisplayName().equals("$test_out"));
    assertThat(outcomes(kit(selectFile(file.toFile())).filters(filter).execute())).hasSize(2);
    assertThat(folder.resolve("ran")).doesNotExist();
  }

  @Test
  void parametersOverrideTheProjectFile() throws IOException {
    write(
        "pyrotest.json",
        """
        {"tests": ["specs"], "import_roots": ["lib"], "defines": {"a": 1, "b": 1},
         "options": {"cov-path": "out/project.lcov", "color": true}}
        """);
    write("lib/first.pyro", "pub def f() { return 1; }");
    write("more/second.pyro", "");
    write(
        "specs/a.pyro",
        """
        import first; import second;
        comptime const a = 0;
        comptime const b = 0;
        test "x" { assert (a, b, first::f()) == (1, 2, 1); }
        """);
    var kit =
        kit()
            .configurationParameters(
                Map.of("pyrotest.define.b", "2", "pyrotest.import-roots", "more"));

    assertThat(outcomes(kit.execute())).containsExactly("x SUCCESSFUL");
    assertThat(folder.resolve("out/project.lcov"))
        .content()
        .contains("SF:lib/first.pyro", "FNDA:1,f");
    kit.configurationParameter("pyrotest.cov-path", "own.lcov").execute();
    assertThat(folder.resolve("own.lcov"))
        .hasSameTextualContentAs(folder.resolve("out/project.lcov"));
  }

  @Test
  void theSeedFixesTheShuffledOrder() throws IOException {
    var source = new StringBuilder();
    for (int i = 0; i < 12; i++) {
      source.append("def $test_").append(i).append("() {}\n");
    }
    var kit =
        kit(selectFile(write("tests/a.pyro", source.toString()).toFile()))
            .configurationParameter("pyrotest.shuffle", "true");
    List<String> first = outcomes(kit.configurationParameter("pyrotest.seed", "1").execute());

    assertThat(outcomes(kit.execute())).isEqualTo(first);
    assertThat(outcomes(kit.configurationParameter("pyrotest.seed", "2").execute()))
        .isNotEqualTo(first)
        .hasSameElementsAs(first);
  }

  @ParameterizedTest
  @ValueSource(strings = {"timeout", "test-timeout"})
  void aTimeLimitIsRed(String limit) throws IOException {
    Path file = write("tests/a.pyro", "test \"x\" { $sleep(1e6); }");
    var results =
        kit(selectFile(file.toFile())).configurationParameter("pyrotest." + limit, "0.3").execute();
    assertThat(results.allEvents().failed().list()).isNotEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "timeout | soon | pyrotest.timeout must be a number of seconds",
        "shuffle | yes | pyrotest.shuffle must be true or false, not 'yes'",
        "mutate | true | the engine cannot honour it",
        "timout | 1 | did you mean pyrotest.timeout?",
        "test-project | none.json | cannot read none.json",
        "cov-path | tests/a.pyro | tests/a.pyro"
      })
  void aBadParameterIsRed(String name, String value, String message) throws IOException {
    Path file = write("tests/a.pyro", TWO_TESTS);
    assertThat(
            failure(
                kit(selectFile(file.toFile())).configurationParameter("pyrotest." + name, value)))
        .hasMessageContaining(message);
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private EngineTestKit.Builder kit(DiscoverySelector... selectors) {
    return EngineTestKit.engine("pyrotest")
        .selectors(selectors)
        .configurationParameter("pyrotest.directory", folder.toString());
  }

  private List<UniqueId> finishedIds(DiscoverySelector selector) {
    return kit(selector)
        .execute()
        .allEvents()
        .finished()
        .map(event -> event.getTestDescriptor().getUniqueId())
        .toList();
  }

  private List<String> outcomes(DiscoverySelector... selectors) {
    return outcomes(kit(selectors).execute());
  }

  private static List<String> outcomes(EngineExecutionResults results) {
    List<String> outcomes = new ArrayList<>();
    for (Event event : results.testEvents().list()) {
      Object payload = event.getPayload().orElse(null);
      if (payload instanceof TestExecutionResult || payload instanceof String) {
        outcomes.add(
            event.getTestDescriptor().getDisplayName()
                + " "
                + (payload instanceof TestExecutionResult result ? result.getStatus() : payload));
      }
    }
    return outcomes;
  }

  private static Throwable failure(EngineTestKit.Builder kit) {
    List<Event> failed = kit.execute().allEvents().failed().list();
    assertThat(failed).hasSize(1);
    return thrown(failed.get(0));
  }

  private static Throwable thrown(Event event) {
    return event.getRequiredPayload(TestExecutionResult.class).getThrowable().orElseThrow();
  }

  private String describe(TestDescriptor node) {
    TestSource source = node.getSource().orElse(null);
    String place = "";
    if (source instanceof FileSource file) {
      place =
          " "
              + SourceResolver.shown(folder, file.getFile().toPath())
              + ":"
              + file.getPosition().orElseThrow().getLine();
    } else if (source instanceof DirectorySource directory) {
      place = " " + SourceResolver.shown(folder, directory.getFile().toPath());
    }
    return node.getDisplayName() + " " + node.getType() + place;
  }
}
