package dev.pyrotest.cli.internal.pyrotest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --affected}, {@code --cache-dir}, {@code --covering} and {@code --last-failed}. */
class AffectedTest extends InProcess {
  private static final String CALC =
      "pub let limit = 3;\npub def sign(n) {\n  if n < 0 {\n    return -1;\n  }\n  return (\n    1);\n}\npub def unused() {\n  return 0;\n}\n";

  @TempDir Path cache;

  private interface Change {
    void apply(AffectedTest test) throws IOException;
  }

  @BeforeEach
  void makeProject() throws IOException {
    variables.put("PYROTEST_CACHE", cache.toString());
    variables.put("PATH", System.getenv("PATH"));
    write("pyrotest.json", "{\"sources\": [\"src\"], \"tests\": [\"tests\"]}");
    write("src/calc.pyro", CALC);
    write("data/a.txt", "good");
    write("tests/other.pyro", "test 'other' { t:run(`inner`, def(t) { assert true; }); }");
  }

  private void test(String body) throws IOException {
    write("tests/a.pyro", "import std::fs;\ntest 'a' { " + body + " }");
  }

  private static Arguments missed(String reason, String body, Change change) {
    return arguments(reason, body, change);
  }

  static Stream<Arguments> changesThatBreakATest() {
    return Stream.of(
        missed(
            "src/calc.pyro changed",
            "import calc; assert calc::limit == 3;",
            it -> it.write("src/calc.pyro", CALC.replace("3", "4"))),
        missed(
            "src/calc.pyro is gone",
            "import calc;",
            it -> Files.delete(it.root.resolve("src/calc.pyro"))),
        missed(
            "src/calc.pyro changed", "$import(`ca` + `lc`);", it -> it.write("src/calc.pyro", "(")),
        missed(
            "src/late.pyro is new",
            "assert $is_err(try $import(`late`));",
            it -> it.write("src/late.pyro", "")),
        missed("tests/a.pyro changed", "assert true;", it -> it.test("assert !true;")),
        missed(
            "data/a.txt changed",
            "assert $read_file(`data/a.txt`) == `good`;",
            it -> {
              FileTime stamp = Files.getLastModifiedTime(it.root.resolve("data/a.txt"));
              it.write("data/a.txt", "evil");
              Files.setLastModifiedTime(it.root.resolve("data/a.txt"), stamp);
            }),
        missed(
            "data/a.txt changed",
            "fs::chdir(`data`); assert $file(`a.txt`):read_string() == `good`;",
            it -> it.write("data/a.txt", "")),
        missed(
            "data/b.txt is new",
            "assert $is_err(try $file(`data/b.txt`));",
            it -> it.write("data/b.txt", "")),
        missed("flag is new", "assert !fs::exists(`flag`);", it -> it.write("flag", "")),
        missed(
            "the files in data changed",
            "assert fs::listdir(`data`):count() == 1;",
            it -> it.write("data/b.txt", "")),
        missed(
            "the right to write out changed",
            "$write_file(`out`, `x`);",
            it -> {
              Files.delete(it.root.resolve("out"));
              it.write("out/x", "");
            }),
        missed(
            "data/a.txt moved",
            "assert !fs::is_symlink(`data/a.txt`);",
            it ->
                Files.createSymbolicLink(
                    it.root.resolve("data/a.txt"),
                    Files.move(it.root.resolve("data/a.txt"), it.root.resolve("b")))),
        missed(
            "the variable MODE changed",
            "assert $is_err($env(`MODE`));",
            it -> it.variables.put("MODE", "")),
        missed(
            "the variable PYRO_IMPORT_ROOTS changed",
            "assert $is_err(try $import(`a_module`));",
            it -> {
              it.write("data/a_module.pyro", "");
              it.variables.put("PYRO_IMPORT_ROOTS", "data");
            }),
        missed(
            "the options changed",
            "assert $is_err(try $import(`a_module`));",
            it -> {
              it.write("data/a_module.pyro", "");
              it.write(
                  "pyrotest.json", "{\"sources\": [\"src\", \"data\"], \"tests\": [\"tests\"]}");
            }));
  }

  @ParameterizedTest(name = "{0}: {1}")
  @MethodSource
  void changesThatBreakATest(String reason, String body, Change change) throws IOException {
    test(body);
    run(0, "--affected");
    assertThat(run(0, "--affected"))
        .contains("3 tests cached from 2 unaffected files; 0 files ran");

    change.apply(this);

    assertThat(run(1, "--affected -v")).contains("tests/a.pyro\nruns because " + reason + "\n");
  }

  @Test
  void whatAScriptUsesIsAnInputOfItsTest() throws IOException {
    write("tool.pyro", "echo $read_file(`data/a.txt`), $env(`WHO`) !! ``;");
    test("t:set_env(`WHO`, `me`); t:assert_eq(t:script(`tool.pyro`).stdout, \"good me\\n\");");
    run(0, "--affected");
    assertThat(run(0, "--affected")).contains("0 files ran");
    write("data/a.txt", "evil");

    run(1, "--affected");
  }

  @Test
  void mutantsAreJudgedByTestsThatReallyRan() throws IOException {
    test("import calc; assert calc::sign(-1) == -1;");
    String plain = run(0, "--mutate --seed 1 -j1").replaceAll("[0-9.]+ ?s\\b", "");
    run(0, "--affected --seed 1");

    assertThat(run(0, "--mutate --seed 1 -j1 --affected").replaceAll("[0-9.]+ ?s\\b", ""))
        .isEqualTo(plain);
  }

  @Test
  void aWorkerTellsWhatItUsed() throws IOException {
    test(
        "import calc; assert $read_file(`data/a.txt`) == `good`; $write_file(t:temp_dir() + `/x`, ``);");
    run(0, "--affected --isolated-mode -j1");
    assertThat(run(0, "--affected --isolated-mode")).contains("0 files ran");
    write("data/a.txt", "evil");

    assertThat(run(1, "--affected --isolated-mode")).contains("2 tests cached");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          it runs a command | $shell(`true`);
          it imports std::csrng | import std::csrng;
          it reads /dev/urandom, which is no plain file | $file(`/dev/urandom`):read_bytes(1);
          it draws random values | import std::prng; prng::rand_int();
          it draws random values | import std::prng; prng::Generator():rand_int();
          it draws random values | [1, 2]:shuffle();
          it draws random values | import pyrotest::faker; faker::Faker():random_int();
          data/a.txt changed | $write_file(`data/a.txt`, $read_file(`data/a.txt`) + `x`);
          it writes log, which tests read | var f = $file(`log`, `a`); f:write(`x`); f:close(); $read_file(`log`);
          """)
  void someFilesAlwaysRun(String reason, String body) throws IOException {
    test(body);
    run(0, "--affected");
    run(0, "--affected");

    assertThat(run(0, "--affected -v")).contains("runs because " + reason, "1 file ran");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "var p = t:temp_dir() + `/m.pyro`; $write_file(p, $str($clock())); $read_file(p); fs::listdir(fs::dirname(p));",
        "$write_file(`scratch`, $str($clock())); $read_file(`./scratch`);",
        "$file(`log`, `a`):write(`x`); $write_file(`/dev/null`, `x`);",
        "assert fs::is_file(`data/a.txt`);",
        "import std::prng; prng::rand_int();"
      })
  void whatIsNoInputRerunsNothing(String body) throws IOException {
    test(body);
    run(0, "--affected --seed 1");
    Files.deleteIfExists(root.resolve("scratch"));
    write("data/a.txt", "other");
    write("src/calc.pyro", CALC + "\n");
    variables.put("UNREAD", "1");

    assertThat(run(0, "--affected --seed 1 -j1 --strict --junit-xml out.xml"))
        .contains("0 files ran");
  }

  @Test
  void aFileRunsAgainIfAnotherReadsWhatItWrites() throws IOException {
    test("$write_file(`made`, `1`);");
    write("tests/b.pyro", "assert $read_file(`made`) == `1`;");
    run(0, "--affected -j1");
    Files.delete(root.resolve("made"));
    assertThat(run(0, "--affected -j1")).contains("1 file ran");

    test("$write_file(`made`, `2`);");
    assertThat(run(1, "--affected -j1")).contains("2 files ran");
  }

  @Test
  void whatFailedWasFlakyOrRanInPartRunsAgain() throws IOException {
    write("tests/flaky.pyro", "var n = 0;\n#[retry(1)] test 'x' { assert (n += 1) > 1; }");
    write("tests/part.pyro", "test 'x' { assert true; } test 'y' { assert false; }");
    write("tests/red.pyro", "test 'x' { assert false; }");
    run(1, "--affected -k x");

    assertThat(run(1, "--affected -k x -v"))
        .contains(
            "flaky.pyro\nruns because it was flaky",
            "part.pyro\nruns because it was only partly run",
            "red.pyro\nruns because it failed");
    assertThat(run(1, "--affected")).contains("2 failed");
  }

  @Test
  void aFailureInAPlainRunCountsToo() throws IOException {
    test("assert true;");
    run(0, "--affected");
    test("assert false;");
    run(1, "");
    test("assert true;");

    assertThat(run(0, "--affected -v"))
        .contains("runs because it failed last time", "'other' (cached)");
    assertThat(run(0, "--affected tests/a.pyro:2")).doesNotContain("cached");
  }

  @Test
  void snapshotsAndWarningsAreThoseOfAFullRun() throws IOException {
    test("t:assert_snapshot(1);");
    write("tests/idle.pyro", "let n = 1;");
    run(0, "-u");

    assertThat(run(1, "--affected --strict")).contains("nothing was tested");
    assertThat(run(1, "--affected --strict")).contains("nothing was tested", "0 files ran");
    write("tests/__snapshots__/other.pyro.snap", read("tests/__snapshots__/a.pyro.snap"));
    assertThat(run(0, "--affected")).contains("is obsolete");
    Files.delete(root.resolve("tests/__snapshots__/a.pyro.snap"));
    run(1, "--affected");
  }

  @Test
  void aHelperNamedLikeATestIsAnErrorOnceNothingUsesIt() throws IOException {
    write("tests/helper.pyro", "pub def test_sum() { return 1; }");
    write("tests/user.pyro", "import helper; assert helper::test_sum() == 1;");
    run(0, "--affected");

    Files.delete(root.resolve("tests/user.pyro"));

    run(1, "--affected");
  }

  @Test
  void aCacheDirServesAnotherCheckoutWithItsCoverage() throws IOException {
    variables.remove("PYROTEST_CACHE");
    for (String checkout : List.of("one/", "two/")) {
      write(checkout + "src/calc.pyro", CALC);
      write(checkout + "tests/modules/helper.pyro", "pub let n = 1;");
      write(
          checkout + "tests/a.pyro",
          "import calc; import helper; assert calc::sign(helper::n) == 1;");
      write(checkout + "tests/where.pyro", "import std::fs; assert fs::getcwd():ends_with(`one`);");
    }
    String line =
        "--test-project ../none.json --source src --cov-path out.lcov --json-file out.json --cache-dir "
            + cache;
    write("none.json", "{}");
    runIn("one", 0, line);

    assertThat(runIn("two", 1, line)).contains("1 test cached");
    assertThat(read("two/out.lcov")).isEqualTo(read("one/out.lcov")).contains("DA:3,1");
    assertThat(read("two/out.json")).containsOnlyOnce("\"cached\": true");
    write("two/tests/modules/helper.pyro", "pub let n = -1;");
    assertThat(runIn("two", 1, line)).contains("2 failed");
  }

  @Test
  void aRecordThatIsDamagedOrCannotBeWrittenOnlyCostsTime() throws IOException {
    run(0, "--affected");
    try (Stream<Path> files = Files.walk(cache)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.writeString(file, Files.readString(file).replace("passed", "failed"));
      }
    }

    assertThat(run(0, "--affected")).doesNotContain("cached");
    assertThat(run(0, "--strict --cache-dir data/a.txt")).contains("2 passed");
  }

  @Test
  void coveringPicksTheTestsThatReachALine() throws IOException {
    write(
        "tests/a.pyro",
        "import calc;\ntest 'up' { assert calc::sign(1) == 1; }\ntest 'down' { t:run(`s`, def(t) { assert calc::sign(-1) == -1; }); }");

    assertThat(run(0, "--covering src/calc.pyro:4 --list")).isEqualTo("tests/a.pyro:3\tdown\n");
    assertThat(runIn("tests", 0, "--covering ../src/calc.pyro:7")).contains("'up'", "1 tests");
    assertThat(run(0, "--covering " + root + "/src/calc.pyro:1"))
        .contains("3 tests")
        .doesNotContain("other");
    assertThat(run(0, "--covering src/calc.pyro:3 -k up")).contains("1 tests");
    assertThat(run(0, "--covering tests/a.pyro:2")).contains("'up'", "1 tests");
    assertThat(run(3, "--covering src/calc.pyro:10")).contains("reaches src/calc.pyro:10");

    write("tests/b.pyro", "import calc; assert calc::unused() == 1;");
    write("tests/broken.pyro", "(");
    assertThat(run(1, "--covering src/calc.pyro:10"))
        .contains("1 tests", "broken.pyro:1: this file cannot run");
  }

  @ParameterizedTest
  @CsvSource({
    "src/calc.pyro, takes FILE:LINE",
    "src/calc.pyro:0, takes FILE:LINE",
    "src/calc.pyro:99, no statement",
    "nope.pyro:1, no such file",
    "data/a.txt:1, does not compile"
  })
  void coveringRefusesAPlaceWithoutCode(String place, String cause) {
    assertThat(run(2, "--covering " + place)).contains(cause);
  }

  @Test
  void lastFailedRunsWhatFailedUntilItPasses() throws IOException {
    write(
        "tests/a.pyro",
        "test 'x' { assert $read_file(`data/a.txt`) == `x`; } test 'y' { assert true; }");
    write("tests/b.pyro", "(");
    assertThat(run(1, "--last-failed")).contains("5 tests");
    run(0, "tests/other.pyro");
    run(0, "--compile-only tests/a.pyro");
    assertThat(run(1, "--last-failed")).contains("2 tests, 0 passed");

    write("tests/b.pyro", "test 'one' { assert true; } test 'two' { assert true; }");
    assertThat(run(1, "--last-failed")).contains("3 tests, 2 passed");
    write("data/a.txt", "x");
    assertThat(run(0, "--last-failed")).contains("1 tests");
    assertThat(run(0, "--last-failed")).contains("6 tests");
  }

  @Test
  void lastFailedRunsEverythingIfTheFailingTestIsGone() throws IOException {
    write("tests/a.pyro", "test 'x' { assert false; }");
    run(1, "");
    write("tests/a.pyro", "test 'renamed' { assert false; }");

    assertThat(run(1, "--last-failed")).contains("3 tests");
  }
}
