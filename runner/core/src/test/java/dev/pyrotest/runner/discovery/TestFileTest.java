package dev.pyrotest.runner.discovery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pyrotest.runner.declaration.Declaration;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Warning;
import dev.pyrotest.runner.options.RunOptions;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TestFileTest {
  private static final String REAL = "test 'real' {}\n";

  @TempDir Path root;

  private TestFile read(String name, String code, String... options) throws Exception {
    Path file = root.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, code.replace("~n", "\n"));
    return TestFile.read(
        new PlannedFile(name, file, Selection.ALL, null), RunOptions.of(root, options));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "def test_add(t) {}",
        "def $tset_add() {}",
        "def $testAdd() {}",
        "def $Test_add() {}",
        "def testAdd() {}",
        "def $tests_add() {}",
        "def $testadd() {}",
        "def TEST_ADD() {}",
        "pub def test_add() {}",
        "var test_add = def() {};",
        "def add_test(t) {}",
        "class Suite { def test_add(t) {} }",
        "#[test]~ndef add(t) {}"
      })
  void aNearMissWarnsBesideATestAndIsAnErrorAlone(String code) throws Exception {
    TestFile beside = read("a_test.pyro", REAL + code);
    TestFile alone = read("a_test.pyro", code);

    assertThat(beside.problems()).isEmpty();
    assertThat(beside.warnings())
        .singleElement()
        .extracting(Warning::message)
        .asString()
        .containsIgnoringCase("$test_add");
    assertThat(alone.problems())
        .singleElement()
        .extracting(Failure::message)
        .asString()
        .contains("is not a test");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "class Suite { def $test_a() {} }", "if true { def $test_a() {} }",
        "def f() { var $test_a = def() {}; }", "test 'b' { def $test_a() {} }"
      })
  void aTestThatCanNeverRunIsAnError(String code) throws Exception {
    assertThat(read("a_test.pyro", REAL + code).problems())
        .singleElement()
        .extracting(Failure::summary)
        .asString()
        .startsWith("a_test.pyro:2: $test_a never runs");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          a tuple is always true    @ assert (1 == 2, "message");
          a tuple is always true    @ test 'a' { t:assert_true((1 == 2, "message")); }
          a function is always true @ assert []:is_empty;
          after || is always true   @ assert $clock() == 1 || 2;
          only the assert's message @ assert 1 + 1, 3;
          by returning false        @ test 'a' { return 1 == 2; }
          by returning false        @ def $test_a() { return false; }
          by returning false        @ test 'a' { t:run("b", def(t) { return !true; }); }
          put 'assert' before it    @ test 'a' { 1 + 1 == 3; }
          put 'assert' before it    @ def $test_a() { if true { (1 < 0); } }
          put 'assert' before it    @ def f(a) { a != 1; }
          is not called             @ test 'a' { t:fail; }
          the count is not used     @ import pyrotest::fuzzer as f; f::fuzz(1, def() {});
          the count is not used     @ import pyrotest::fuzzer::{fuzz}; var n = fuzz(1, def() {});
          a commented-out test      @ #[skip]~n# test "old" {}~ntest 'a' {}
          a commented-out test      @ #[must_panic]~n#def $test_old() {~n#}~ntest 'a' {}
          an empty line             @ #[skip]~n~ntest 'a' {}
          mean #[before_each]?      @ #[beforeEach]~ndef prepare(t) {}
          """)
  void aSlipIsAWarningOnItsLine(String message, String code) throws Exception {
    assertThat(read("a_test.pyro", REAL + code).warnings())
        .singleElement()
        .extracting(Warning::summary)
        .asString()
        .startsWith("a_test.pyro:2: ")
        .contains(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "def test_sum(t) {} test 'a' { t:run(`sum`, test_sum); }",
        "def text_of() {} def testimony() {} def latest() {}",
        "def test_sum() {} $eval(`test_sum()`);",
        "class Suite { pub def $test_a() {} } var $test_a = Suite():$test_a;",
        "def f() { def $test_a() {} return $test_a; }",
        "#[must_panic] test 'a' { 1 < `a`; }",
        "test 'a' { t:assert_panics(def() { [1][2] == 1; }); }",
        "def $bench_a(b) { b:run(`eq`, def() { 1 == 2; }); }",
        "test 'a' { t:check(9, def(fake) { return fake:random_int() != 0.5; }); }",
        "test 'a' { 1 == 2 && t:fail(); return t:equal(1, 1); }",
        "def is_one(a) { return a == 1; }",
        "assert (1 == 1), `message`;",
        "#[skip]~n# test \"data\" is missing~ntest 'a' {}"
      })
  void soundCodeDrawsNoWarning(String code) throws Exception {
    TestFile file = read("a_test.pyro", REAL + code);

    assertThat(file.problems()).isEmpty();
    assertThat(file.warnings()).isEmpty();
  }

  @Test
  void aModuleAmongTestsMayNameItsHelpersFreely() throws Exception {
    String helpers = "pub def test_sum(t) {}";
    assertThat(read("tests/lib/sums.pyro", helpers).problems()).hasSize(1);

    read("tests/other.pyro", "import lib::sums; def test_sum(t) {}");
    assertThat(read("tests/lib/sums.pyro", helpers).problems()).hasSize(1);

    read("tests/a_test.pyro", "import lib::sums; test 'a' { sums::test_sum(t); }");

    assertThat(read("tests/lib/sums.pyro", helpers).problems()).isEmpty();
    assertThat(FileSlips.ofIdleFile(read("tests/lib/sums.pyro", helpers))).isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          -k ADD                        @ adds,$test_padding
          -k dd --test-names pad        @ $test_padding
          -k sub -k ding                @ subtracts,$test_padding
          --tag slow                    @ adds,subtracts
          --tag db --tag net            @ subtracts,$test_padding
          --skip-tag slow               @ $test_padding
          --tag slow --skip-tag db      @ adds
          """)
  void optionsPickTests(String options, String names) throws Exception {
    String code =
        """
        #[tag("slow")] test "adds" {}
        #[tag("slow", "db")] test "subtracts" {}
        #[tag("ui")] #[tag("net")] def $test_padding() {}
        """;

    assertThat(read("a_test.pyro", code, options.split(" ")).tests())
        .extracting(Declaration::name)
        .containsExactly(names.split(","));
  }

  @Test
  void namesInALegacyCodePageAreReadAsMeant() throws Exception {
    Path path =
        Files.write(
            root.resolve("a_test.pyro"),
            "test 'café' {} test 'cafè' {}".getBytes(StandardCharsets.ISO_8859_1));

    TestFile file =
        TestFile.read(
            new PlannedFile("a_test.pyro", path, Selection.ALL, null), RunOptions.of(root));

    assertThat(file.tests()).extracting(Declaration::name).containsExactly("café", "cafè");
  }

  @ParameterizedTest
  @CsvSource({"test “a” {}, left double quotation mark", "var\u00A0a;, no-break space"})
  void aCharacterThatOnlyLooksRightIsNamed(String code, String name) throws Exception {
    assertThat(read("a_test.pyro", code).problems().get(0).detail()).contains(name);
  }

  @Test
  void everyStandardModuleThatIsSuggestedExists() throws Exception {
    String imports =
        ImportHint.STANDARD_MODULES.stream()
            .map(name -> "import std::" + name + ";")
            .collect(Collectors.joining());

    assertThat(read("a_test.pyro", imports, "--compile-only").problems()).isEmpty();
  }
}
