package dev.pyrotest.runner.declaration;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.syntax.Parser;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.SyntaxError;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeclarationsTest {
  private static Declarations read(String code, String... defines) {
    Map<String, String> texts = new HashMap<>();
    for (String define : defines) {
      texts.put(define.split("=", 2)[0], define.split("=", 2)[1]);
    }
    Source source = Source.ofCode("a.pyro", code.getBytes(StandardCharsets.UTF_8));
    try {
      return Declarations.of(Parser.parse(source), new Defines(texts));
    } catch (SyntaxError error) {
      return Declarations.ofUnparsed(error);
    }
  }

  private static List<String> errors(Declarations declarations) {
    return declarations.errors().stream()
        .map(error -> error.source().line(error.offset()) + ": " + error.getMessage())
        .toList();
  }

  @Test
  void listsTestsAndBenchmarksWithTheirLinesAndAttributes() {
    Declarations found =
        read(
            """
            #[retry(2)]
            #[timeout(0.25)] test 'a block' {
            }
            #[must_panic("boom")] #[skip("later")] def $test_function(t) {}
            var $test_lambda = def() {};
            def $bench_one(b) {}
            def $time_two() {}
            def helper() {}
            """);

    assertThat(found.errors()).isEmpty();
    Map<AttributeKind, List<Object>> limits =
        Map.of(AttributeKind.RETRY, List.of(2L), AttributeKind.TIMEOUT, List.of(250L));
    Map<AttributeKind, List<Object>> texts =
        Map.of(AttributeKind.MUST_PANIC, List.of("boom"), AttributeKind.SKIP, List.of("later"));
    assertThat(found.tests())
        .containsExactly(
            new Declaration(Declaration.Kind.BLOCK, "a block", 2, 1, 3, true, limits),
            new Declaration(Declaration.Kind.FUNCTION, "$test_function", 4, 4, 4, true, texts),
            Declaration.plain(Declaration.Kind.FUNCTION, "$test_lambda", 5, 5));
    assertThat(found.benchmarks()).extracting(Declaration::shortName).containsExactly("one", "two");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
          """
          did you mean #[skip]?                ~ #[skpi] test "a" {}
          did you mean #[must_panic]?          ~ #[mustpanic] def $test_a() {}
          is an unknown attribute              ~ #[todo] test "a" {}
          no argument or one string            ~ #[skip(1)] test "a" {}
          is given twice                       ~ #[skip] #[skip] test "a" {}
          takes a whole number                 ~ #[retry] test "a" {}
          takes a whole number                 ~ #[retry(-1)] test "a" {}
          takes a whole number                 ~ #[retry(1.5)] test "a" {}
          is malformed                         ~ #[retry(1 +)] test "a" {}
          seconds above 0                      ~ #[timeout(0)] test "a" {}
          seconds above 0                      ~ #[timeout("1")] test "a" {}
          takes one condition                  ~ #[run_if()] test "a" {}
          did you mean 'linux'?                ~ #[run_if(false && linxu)] test "a" {}
          did you mean 'is_ci'?                ~ #[run_if(is_cl)] test "a" {}
          must be true or false                ~ #[run_if(1)] test "a" {}
          cannot apply '==' to i64 and str     ~ #[run_if(1 == "1")] test "a" {}
          not a constant expression            ~ #[run_if($env("CI"))] test "a" {}
          is not known before the file runs    ~ #[run_if(late)] test "a" {}
          is not on a test                     ~ #[skip] def helper() {}
          is not on a test                     ~ #[skip] var x = 1;
          not on a benchmark                   ~ #[retry(1)] def $bench_a(b) {}
          not on a test                        ~ #[test_helper] test "a" {}
          takes no arguments                   ~ #[test_helper(1)] def helper() {}
          belongs at the head of a file        ~ #[expect("x")] test "a" {}
          duplicate test name 'a', first used on line 2~ test "a" {} test 'a' {}
          duplicate test name                  ~ test "$test_a" {} def $test_a() {}
          belongs on a top-level function      ~ #[before_each] test "a" {}
          belongs on a top-level function      ~ class A { #[before_each] def f() {} }
          takes only t                         ~ #[before_each] def f(t, other) {}
          strings without spaces               ~ #[tag("very slow")] test "a" {}
          strings without spaces               ~ #[tag] test "a" {}
          a test needs a name                  ~ test " " {}
          """)
  void aMistakeIsAnErrorOnItsLine(String message, String code) {
    Declarations found =
        read("comptime const is_ci = false; comptime const late = $clock();\n" + code);

    assertThat(errors(found)).singleElement().asString().startsWith("2: ").contains(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# [must_panic]", "#![must_panic]", "#[must panic]", "#[Must_Panic]", "#[skip] too slow",
        "#[skip, retry(3)]", "#[retry 3]", "#[retry(3]", "#[skip(“later”)]", "#\u00A0[skip]"
      })
  void whatIsNearlyAnAttributeIsAnErrorAboveATest(String line) {
    assertThat(errors(read(line + "\ntest 'a' {}"))).singleElement().asString().startsWith("1: #[");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "#[1, 2]", "#[see the notes]", "#[note] it's fine", "# [note]", "# [skip this] part",
        "# #[skip]", "##[skip]", "var a; #[note]", "# [skip] test 'b' {}", "#[todo] def old() {"
      })
  void aCommentAboveATestStaysOne(String line) {
    Declarations found = read(line + "\ntest 'a' {}");

    assertThat(found.errors()).isEmpty();
    assertThat(found.tests())
        .singleElement()
        .extracting(Declaration::attributes)
        .isEqualTo(Map.of());
  }

  @Test
  void aNoBreakSpaceInAnAttributeIsASpace() {
    assertThat(read("#[\u00A0skip\u00A0]\u00A0test 'a' {}").tests().get(0).skipReason())
        .isEqualTo("#[skip]");
  }

  @Test
  void aFarNameIsNotSuggested() {
    assertThat(errors(read("#[only] test 'a' {}")))
        .containsExactly("1: #[only] is an unknown attribute");
    assertThat(errors(read("#[run_if(staging)] test 'a' {}")).get(0)).endsWith("and no platform");
  }

  @Test
  void aTestAttributeOnAMethodIsAnError() {
    assertThat(errors(read("class A {\n#[skip]\ndef $test_a() {}\n}")))
        .singleElement()
        .asString()
        .startsWith("2: #[skip] is not on a test");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          !is_ci                          ~ level=2     ~ true
          is_ci                           ~ is_ci=true  ~ true
          level >= 3 && (is_ci || !is_ci) ~ level=2     ~ false
          level >= 3 && (is_ci || !is_ci) ~ level=10    ~ true
          twice == 20                     ~ level=10    ~ true
          mode == "1"                     ~ mode=1      ~ true
          mode < "g" && ratio != 0.5      ~ ratio=1     ~ true
          windows                         ~ windows=true ~ true
          linux && darwin                 ~ level=2     ~ false
          """)
  void runIfDecidesByConstantsAndDefines(String condition, String define, boolean runs) {
    Declarations found =
        read(
            """
            comptime const is_ci = false;
            comptime const level = 1;
            comptime const twice = level * 2;
            comptime const mode = "fast";
            comptime const ratio = 0.5;
            #[run_if(%s)] test "a" {}
            """
                .formatted(condition),
            define);

    assertThat(errors(found)).isEmpty();
    assertThat(found.tests().get(0).skipReason())
        .isEqualTo(runs ? null : "run_if(" + condition + ") is false");
  }

  @Test
  void aDefineTakesTheTypeOfItsConstant() {
    Declarations found =
        read(
            "comptime const name = \"x\"; comptime const ratio = 0.5;",
            "name=7",
            "ratio=2",
            "other=7");

    assertThat(found.overrides()).isEqualTo(Map.of("name", Str.of("7"), "ratio", 2.0, "other", 7L));
  }

  @Test
  void anIllTypedDefineIsAnError() {
    assertThat(errors(read("\ncomptime const is_ci = false;", "is_ci=yes")))
        .containsExactly("2: -D is_ci=yes: the constant 'is_ci' must be true or false");
    assertThat(errors(read("comptime const level = 1;", "level=1.5"))).hasSize(1);
  }

  @Test
  void onlyANearMissMakesAnUnknownDefineAMistake() {
    Defines defines = new Defines(Map.of("is_ci", "true", "is_cl", "true", "colour", "red"));

    assertThat(defines.unknown(List.of("is_ci")))
        .containsExactlyInAnyOrder(
            new Defines.Unknown(
                "-D is_cl: no test file declares 'comptime const is_cl'; did you mean 'is_ci'?",
                true),
            new Defines.Unknown("-D colour: no test file declares 'comptime const colour'", false));
  }

  @Test
  void platformNamesFollowJavasProperties() {
    assertThat(Platform.of("Mac OS X", "aarch64"))
        .isEqualTo(
            Map.of(
                "linux", false, "darwin", true, "windows", false, "amd64", false, "arm64", true));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          invalid assignment ~ let a = 1; a = 2;       ~
          duplicate          ~ test "a" {} test "a" {} ~
          duplicate          ~ test "a" {}             ~ but the file compiles
          duplicate          ~ let a = 1; a = 2;       ~ but line 3 has: invalid assignment
          """)
  void anExpectationWantsItsOwnCompileError(String text, String code, String complaint) {
    Declarations found = read("# A comment.\n#[expect(\"" + text + "\")]\n" + code);

    String verdict = found.expectation().judge(found.errors());

    if (complaint == null) {
      assertThat(verdict).isNull();
    } else {
      assertThat(verdict).contains(complaint);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2 <= 2 && 3 > 2 && !(2 > 2) && !(3 <= 2)",
        "1.5 + 1 == 2.5 && 1 - 0.5 == 0.5 && 2 * -0.25 < 0",
        "`a` + `b` == `ab`",
        "null == null && null != 0 && true != false"
      })
  void aConditionThatHoldsRunsItsTestAndItsOppositeDoesNot(String condition) {
    Declarations found =
        read("#[run_if(%s)] test 'a' {}\n#[run_if(!(%<s))] test 'b' {}".formatted(condition));

    assertThat(found.errors()).isEmpty();
    assertThat(found.tests())
        .extracting(test -> test.skipReason() == null)
        .containsExactly(true, false);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1 + `a` == 1", "4 / 2 == 2", "true ?? false", "-true"})
  void aConditionThatCannotBeDecidedIsAnErrorAndNoSkip(String condition) {
    assertThat(errors(read("#[run_if(" + condition + ")] test 'a' {}")))
        .singleElement()
        .asString()
        .containsAnyOf("cannot apply", "not a constant expression");
  }

  @ParameterizedTest
  @ValueSource(strings = {"#[expect]\nvar;", "#[expect(1)]\nvar a;"})
  void aMalformedExpectationIsAnError(String code) {
    Declarations found = read(code);

    assertThat(found.expectation()).isNull();
    assertThat(errors(found).get(0)).startsWith("1: #[expect] takes one string");
  }
}
