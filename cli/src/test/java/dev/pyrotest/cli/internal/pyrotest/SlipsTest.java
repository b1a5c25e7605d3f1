package dev.pyrotest.cli.internal.pyrotest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only shows as a test file runs. */
class SlipsTest extends InProcess {
  @EveryBackend
  void aCheckThatCannotFailWarnsOnceAtItsLine(String backend) throws IOException {
    write(
        "a_test.pyro",
        """
        def is_even(n) { return n % 2 == 0; }
        test "a" { for _ in $range(3) { t:assert_true(1 + 1, 3); } }
        test "b" { t:each([], def(t, row) {}); }
        test "c" { for i in $range(3) { t:assert_true(i < 3, i); } }
        test "d" { return is_even(1); }
        var $test_e = is_even(2);
        """);
    write("b_test.pyro", "test 'a' {\n return 1 == 2; }");

    assertThat(run(0, backend).lines().filter(line -> line.contains("warning")).sorted())
        .satisfiesExactly(
            line -> assertThat(line).contains("a_test.pyro:2: ", "only its first argument"),
            line -> assertThat(line).contains("a_test.pyro:3: ", "no rows"),
            line -> assertThat(line).contains("a_test.pyro:5: ", "returning false"),
            line -> assertThat(line).contains("a_test.pyro:6: ", "type bool and not a function"),
            line -> assertThat(line).contains("b_test.pyro:2: ", "returning false"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "def check() { assert false; }",
        "for x in $vec() { assert false; }",
        "def $main() { assert false; }"
      })
  void aFileInWhichNothingRanWarns(String code) throws IOException {
    write("a_test.pyro", code);

    assertThat(run(1, "--strict")).contains("a_test.pyro:1: nothing was tested");
  }

  @Test
  @EnabledIfEnvironmentVariable(named = "PYRO_REF", matches = ".+")
  void pyrosOwnSuiteDrawsNoFalseWarning() throws IOException {
    Path tests = Path.of(System.getenv("PYRO_REF"), "tests");
    try (Stream<Path> files = Files.walk(tests)) {
      for (Path file : files.toList()) {
        Files.copy(file, root.resolve("tests").resolve(tests.relativize(file)));
      }
    }

    // Left out are what needs data that only its own build embeds, and what measures the heap.
    // lib2 holds helpers named test_, so it is asked for.
    String output =
        run(
            0,
            "--exclude embedded_* --exclude std_lib_pyro.pyro tests tests/lib2/child1.pyro tests/lib2/self.pyro");

    assertThat(output.lines().filter(line -> line.startsWith("pyrotest: warning")))
        .allMatch(
            line ->
                line.matches(
                    ".* tests/(comment|empty|whitespace|import_compiled_module).pyro:1: nothing was tested.*"));
  }

  @EveryBackend
  void aFailedImportSaysWhereItLookedAndWhatToAdd(String backend) throws IOException {
    write("lib/shop/cart.pyro", "pub def total() {}");
    write("tests/_util.pyro", "pub def parse_line() {}");
    write("tests/a_test.pyro", "import shop::cart; test 'a' {}");
    write(
        "tests/b_test.pyro",
        "test 'a' { import _utils; } test 'b' { import _util as u; u::parseLine(); }");

    assertThat(run(1, backend))
        .contains(
            "looked for shop/cart.pyro in: tests, tests/modules",
            "it is in lib; add \"lib\" to \"sources\" in pyrotest.json, or pass -i lib",
            "did you mean _util?",
            "did you mean parse_line?");
    assertThat(run(1, "--compile-only")).contains("it is in lib");
  }

  @Test
  void aRelativeTemporaryFolderStaysWhereItWas() throws Exception {
    write(
        "a_test.pyro",
        "import std::fs; test 'a' { fs::chdir(t:temp_dir()); assert t:temp_dir():contains(`/scratch/`); }");
    Files.createDirectory(root.resolve("scratch"));
    variables = Map.of("TMPDIR", "scratch");

    run(0, "");
  }

  @Test
  void aFileThatTakesTooLongFinishesAndIsAnError() throws IOException {
    write("a_test.pyro", "test 'a' { $sleep(0.02); }");

    assertThat(run(1, "--max-file-time 0.001"))
        .contains("exceeding --max-file-time 0.001s", "1 passed", "1 errors");
    run(0, "--max-file-time 3600");
  }

  @Test
  void aBatchLimitsTheFilesOfAWorker() throws IOException {
    for (String name : List.of("a", "b", "c")) {
      write(name + "_test.pyro", "test 'a' { echo `worker`, $shell(`echo $PPID`)[1]; }");
    }

    String output = run(0, "-v --isolated-mode --jobs 1 --batch 2");

    assertThat(output.lines().filter(line -> line.contains("| worker")).distinct()).hasSize(2);
  }
}
