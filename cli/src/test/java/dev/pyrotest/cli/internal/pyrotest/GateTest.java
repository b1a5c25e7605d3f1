package dev.pyrotest.cli.internal.pyrotest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GateTest extends InProcess {
  @BeforeEach
  void makeProject() throws IOException {
    write(
        "src/used.pyro", "pub def sign(n) {\n  if n < 0 {\n    return -1;\n  }\n  return 1;\n}\n");
    write("src/unused.pyro", "pub def f() {\n  return 1;\n}\n");
    write("tests/unit/a.pyro", "import used;\ntest 'x' { assert used::sign(2) == 1; }");
  }

  @Test
  void initAndAThresholdMakeAGateOnTheSourcesAlone() throws IOException {
    run(0, "--init");

    assertThat(read("pyrotest.json"))
        .contains("\"sources\": [\"src\"]", "\"tests\": [\"tests\"]", "\"strict\": true");
    assertThat(run(1, "--fail-under 51 --json-file out.json --cov-path out.lcov --cov-html pages"))
        .containsPattern("src/unused.pyro +0% +- +2\n")
        .containsPattern("src/used.pyro +67% +50% +3")
        .contains("line coverage is 50% (2 of 4), below the required 51%");
    assertThat(read("out.json")).contains("\"success\": false", "coverage_too_low");
    assertThat(read("out.lcov")).doesNotContain("tests/");
    assertThat(read("pages/index.html")).contains("unused.pyro");
    run(1, "--merge out.json");
    run(0, "--fail-under 50");
    run(1, "--fail-under-branches 51");
    runIn("tests/unit", 0, "--fail-under 50");
    runIn("tests/unit", 1, "--fail-under 51");
  }

  @Test
  void initOverwritesNothingAndLeavesNoTestOut() throws IOException {
    write("src/beside_test.pyro", "test 'y' { assert false; }");
    run(0, "--init");
    assertThat(run(1, "")).contains("2 tests, 1 passed");

    write("pyrotest.json", "{}");
    run(2, "--init");
    assertThat(read("pyrotest.json")).isEqualTo("{}");
  }

  @Test
  void testFilesAmongTheSourcesAreNotMeasured() throws IOException {
    write("src/beside_test.pyro", "assert true;");
    write("src/check.pyro", "test 'y' { assert true; }");
    write("src/guarded.pyro", "pub var size = 1;\nassert size > 0;");
    write("src/mixed.pyro", "pub def g() { return 1; }\ntest 'z' { assert true; }");
    write("tests/helper.pyro", "pub def h() { return 1; }");

    String output = run(0, "--source . -i src tests/unit --cov-path out.lcov");

    assertThat(read("out.lcov").lines().filter(line -> line.startsWith("SF:")))
        .containsExactly("SF:src/guarded.pyro", "SF:src/unused.pyro", "SF:src/used.pyro");
    assertThat(output).contains("src/mixed.pyro:1: this file has tests");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --fail-under 1 -i src                      | "sources": ["src"]
      --fail-under 1 --source srx                | srx does not exist
      --fail-under 1 --source src --shard 1/2    | only part of the suite
      --fail-under 1 --source src --compile-only | run no test
      """)
  void aGateThatCannotBeJudgedIsRefused(String line, String why) {
    assertThat(run(2, line)).contains(why);
  }

  @Test
  void aSourceThatDoesNotCompileFailsEveryGate() throws IOException {
    write("src/broken.pyro", "assert (;");

    assertThat(run(1, "tests --source src --fail-under 1")).contains("no threshold can pass");
  }

  @Test
  void aMissedMutationScoreIsNoSuccessInAnyReport() throws IOException {
    run(1, "--source src --mutate --mutate-fail-under 100 --json-file out.json --events events");

    assertThat(read("out.json")).contains("\"success\": false", "mutation_failed");
    assertThat(read("events")).containsOnlyOnce("run_finished").endsWith("\"exit_code\":1}\n");
    run(1, "--merge out.json");
  }

  @Test
  void aRerunCommandWorksFromASubfolder() throws IOException {
    run(0, "--init");
    write("tests/unit/b.pyro", "test 'bad' { assert false; }");

    assertThat(runIn("tests/unit", 1, rerunIn(runIn("tests/unit", 1, ""))))
        .contains("1 tests, 0 passed, 1 failed");
  }
}
