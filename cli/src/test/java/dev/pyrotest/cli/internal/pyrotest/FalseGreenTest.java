package dev.pyrotest.cli.internal.pyrotest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Ways in which a command could look greener than its tests. */
class FalseGreenTest extends InProcess {
  private static final String FINE = "test 'fine' { assert true; }\n\n";

  @Test
  void aScanFindsTheSameTestsFromEveryFolder() throws IOException {
    write("tests/.pyro_test", "def can_visit_folder(name) { return name != `off`; }");
    write("tests/unit/a.pyro", FINE);
    write("tests/unit/b.pyro", "$panic(`no`);");
    write("tests/unit/off/c.pyro", FINE);
    write("tests/unit/modules/d.pyro", "$panic(`a library`);");

    assertThat(
            List.of(
                run(1, ""),
                run(1, "tests/unit"),
                runIn("tests/unit", 1, ""),
                runIn("tests", 1, "unit")))
        .allSatisfy(output -> assertThat(output).contains("2 tests, 1 passed, 1 failed"));
  }

  @Test
  void anExclusionDoesNotMatchTheFoldersAboveTheProject() throws IOException {
    write("build/project/tests/a.pyro", "assert false;");
    Files.createDirectory(root.resolve("elsewhere"));

    runIn("build/project", 1, "--exclude **/build/**");
    runIn("elsewhere", 1, "--exclude **/build/** ../build/project/tests");
    runIn("build/project", 3, "--exclude " + root + "/build/**");
  }

  @Test
  void whatPicksNothingIsToldOf() throws IOException {
    write("a_test.pyro", FINE);
    write("docs/notes.txt", "");

    assertThat(run(0, "--test-names fine --test-names borken"))
        .containsOnlyOnce("matches no test")
        .contains("borken");
    run(1, "--test-names fine --test-names borken --strict");
    assertThat(run(1, "a_test.pyro docs --strict")).contains("there is no test file in docs");
    run(3, "--bench --test-names none");
    run(3, "a_test.pyro:2");
    assertThat(run(1, "a_test.pyro:1 a_test.pyro:2"))
        .contains("a_test.pyro:2: there is no test on this line", "1 passed");
  }

  @Test
  void aTestFileWithAnUpperCaseEndingIsToldOf() throws IOException {
    write("tests/a.pyro", FINE);
    write("tests/OLD.PYRO", "assert false;");

    assertThat(run(1, "--strict")).contains("warning: tests/OLD.PYRO");
  }

  @Test
  void theRunsTimeLimitCoversTheScan() throws IOException {
    write(".pyro_test", "def can_visit_folder(name) { loop {} }");
    write("d/a_test.pyro", FINE);

    assertThat(run(1, "--timeout 0.2")).contains("the run took 0.2 s");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--compile-only", "-D size=2", "--legacy-names"})
  void shardsThatRanDifferentlyDoNotMerge(String difference) throws IOException {
    write("a_test.pyro", "comptime const size = 1;\n" + FINE);
    run(0, "--shard 1/2 --json-file 1.json");
    run(0, "--shard 2/2 --json-file 2.json " + difference);

    run(2, "--merge 1.json 2.json");
  }

  @Test
  void aProjectThatOnlyCompilesSaysSo() throws IOException {
    write("a_test.pyro", "assert false;");
    write("pyrotest.json", "{\"options\": {\"compile-only\": true}}");

    assertThat(run(0, "")).contains("no test ran");
  }

  @Test
  void aListKeepsTheReportsAndAMistypedOptionRemovesThem() throws IOException {
    write("a_test.pyro", "assert false;");
    write("pyrotest.json", "{\"options\": {\"json-file\": \"out.json\"}}");
    run(1, "");

    run(0, "--list");
    assertThat(read("out.json")).contains("\"success\": false");
    run(2, "--verbos");
    assertThat(root.resolve("out.json")).doesNotExist();
  }

  @Test
  void aRerunIsNotRefusedForAnotherFilesDefine() throws IOException {
    write("a_test.pyro", "comptime const min_size = 0;\ntest 'x' { assert min_size == 0; }");
    write("b_test.pyro", "comptime const max_size = 0;\n" + FINE);
    write("pyrotest.json", "{\"defines\": {\"min_size\": 1, \"max_size\": 2}}");

    assertThat(run(1, rerunIn(run(1, "")))).doesNotContain("warning");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--test-names cache", "a_test.pyro:2 a_test.pyro:3"})
  void theRerunOfAShuffledPartFailsAgain(String part) throws IOException {
    write("pyrotest.json", "{\"options\": {\"shuffle\": true}}");
    write(
        "a_test.pyro",
        """
        var first = true;
        test "cache 1" { assert first; first = false; }
        test "cache 2" { assert first; first = false; }
        test "other 1" { first = true; assert first; }
        test "other 2" { first = true; assert first; }
        """);

    for (int seed = 1; seed <= 6; seed++) {
      String output = run(1, part + " --seed " + seed);
      assertThat(rerunIn(run(1, rerunIn(output)))).isEqualTo(rerunIn(output));
    }
  }
}
