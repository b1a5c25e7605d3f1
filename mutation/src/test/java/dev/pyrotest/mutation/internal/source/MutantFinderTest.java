package dev.pyrotest.mutation.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pyrotest.pyro.syntax.Parser;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.SyntaxError;
import dev.pyrotest.runner.options.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MutantFinderTest {
  private static Program parse(byte[] code) {
    return Parser.parse(Source.ofFile("a.pyro", Path.of("/a.pyro"), code));
  }

  private static List<Mutant> mutants(byte[] code) {
    return MutantFinder.find(new SourceUnderTest(parse(code), code, 0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          x = a + b; => x = a - b;
          x = a * b; => x = a / b;
          x = a // b % c; => x = a // b * c; x = a * b % c;
          x -= a; => x += a;
          x = a <= b; => x = a < b; x = a > b; x = true; x = false;
          x = a in b; => x = !(a in b); x = true; x = false;
          x = a !! b; => x = a && b;
          x = a ?? b; => x = a && b;
          x = a || b; => x = a && b; x = true; x = false; x = true || b; x = false || b; x = a || true; x = a || false;
          x = !a; => x = a;
          x = a :? b :| c; => x = true :? b :| c; x = false :? b :| c;
          while true { x = y; } => while false { x = y; } while true {}
          if (a) {} => if (true) {} if (false) {}
          assert a; => assert true;
          x = 0xFF; => x = 0x100;
          x = 9223372036854775807; => ``
          x = a + 0; => x = a + 1;
          x = a + "b"; => x = a + "";
          x = "a${b}c"; => x = "";
          x = ""; => x = "mutated";
          x = [a]; y = []; => x = []; y = [];
          x = {a}; => x = $set();
          x = {a = b}; => x = {};
          f(a); => ;
          def f() { return a, b; } => def f() {} def f() { return null; }
          def f() { return!a; } => def f() {} def f() { return null; } def f() { return a; }
          """)
  void eachOperatorGivesItsMutants(String code, String expected) {
    assertThat(
            mutants(code.getBytes(UTF_8)).stream()
                .map(mutant -> new String(mutant.splice(), UTF_8))
                .collect(Collectors.joining(" ")))
        .isEqualTo(expected);
  }

  @Test
  void everyMutantOfTheConformanceProgramsIsOtherAndValidPyro() throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.walk(Path.of("../pyro/src/test/resources/conformance"))) {
      files = all.filter(file -> file.toString().endsWith(".pyro")).sorted().toList();
    }
    int checked = 0;
    for (Path file : files) {
      List<Mutant> mutants;
      try {
        mutants = mutants(Files.readAllBytes(file));
      } catch (SyntaxError meantToBeOne) {
        continue;
      }
      for (int i = 0; i < mutants.size(); i += Integer.getInteger("mutants.stride", 7), checked++) {
        Mutant mutant = mutants.get(i);
        assertThat(Arrays.equals(mutant.splice(), mutant.source().bytes())).isFalse();
        assertThatCode(() -> parse(mutant.splice()))
            .as("%s:%d %s", file, mutant.line(), mutant.replacement())
            .doesNotThrowAnyException();
      }
    }
    assertThat(checked).isGreaterThan(500);
  }

  @Test
  void commentsOptOutALineOrARegion() throws UsageException {
    String code =
        """
        a = "# no-mutate: in a string";
        b = 1; # no-mutate: beside
        # no-mutate: above

        c = 1;
        d = 1;
        # no-mutate-start: région
        e = 1;
        # no-mutate-end
        f = 1;
        """;
    assertThat(OptOuts.byLine(parse(code.getBytes(UTF_8))))
        .isEqualTo(Map.of(2, "beside", 5, "above", 7, "région", 8, "région", 9, "région"));
  }

  @ParameterizedTest
  @CsvSource({
    "no-mutate, give a reason",
    "no-mutate-start: x, has no no-mutate-end",
    "no-mutate-end, has no no-mutate-start",
    "no-mutate-stop: x, expected no-mutate"
  })
  void aWrongCommentIsAnError(String comment, String message) {
    assertThatThrownBy(() -> OptOuts.byLine(parse(("\nx = 1; # " + comment).getBytes(UTF_8))))
        .hasMessageStartingWith("a.pyro:2: ")
        .hasMessageContaining(message);
  }
}
