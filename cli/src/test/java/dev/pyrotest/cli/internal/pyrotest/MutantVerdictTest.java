package dev.pyrotest.cli.internal.pyrotest;

import static dev.pyrotest.runner.mutants.MutantStatus.KILLED;
import static dev.pyrotest.runner.mutants.MutantStatus.NO_COVERAGE;
import static dev.pyrotest.runner.mutants.MutantStatus.SURVIVED;
import static dev.pyrotest.runner.mutants.MutantStatus.TIMEOUT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.mutants.MutantResult;
import dev.pyrotest.runner.mutants.MutatedFile;
import dev.pyrotest.runner.mutants.MutationRecord;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks each verdict the plain way: by putting the mutant into its file and running the suite. */
class MutantVerdictTest extends Mutating {
  private MutationRecord mutateAndSplice() throws IOException {
    MutationRecord record = mutate("-j 2");
    assertThat(all(record)).isNotEmpty();
    for (MutatedFile file : record.files()) {
      String source = file.source();
      assertThat(source).isEqualTo(read(file.name()));
      for (MutantResult mutant : file.mutants()) {
        assertThat(mutant.status().isDetected() || mutant.status().isMissed())
            .as("%s", mutant)
            .isTrue();
        write(
            file.name(),
            source.substring(0, offset(source, mutant.start()))
                + mutant.replacement()
                + source.substring(offset(source, mutant.end())));
        String limit = mutant.status() == TIMEOUT ? " --test-timeout 0.5" : "";
        assertThatCode(
                () ->
                    assertThat(
                            run(mutant.status().isDetected() ? 1 : 0, "--seed 1 -j 1 -x" + limit))
                        .doesNotContain("syntax error"))
            .as("%s", mutant)
            .doesNotThrowAnyException();
      }
      write(file.name(), source);
    }
    return record;
  }

  private static int offset(String source, MutantResult.Position position) {
    int lineStart = 0;
    for (int line = 1; line < position.line(); line++) {
      lineStart = source.indexOf('\n', lineStart) + 1;
    }
    return lineStart + position.column() - 1;
  }

  @Test
  void everyKindOfMutantAndTestAgreesWithTheSplicedSuite() throws IOException {
    write(
        "src/shop.pyro",
        """
        let rates = {"é😀" = 2, "b" = 3};
        pub class Cart {
            var items = [];
            pub var limit = 2;
            pub def add(price, count = 1) {
                assert price > 0 && count < 10, "bad " + $str(price);
                self.items:append(price * count);
            }
            pub def total() {
                var sum = 0;
                for item in self.items { sum += item; }
                return sum >= 50 :? sum - sum // 10 :| sum;
            }
        }
        pub def rate(name) { return name in rates :? rates[name] :| null; }
        pub def number(text) { return try $i64(text) !! -1; }
        pub def unused(flag) { return flag || false; }
        pub def broken() { return 1; }
        """
            .replace("\n", "\r\n"));
    write(
        "tests/shop_test.pyro",
        """
        import shop;
        test "totals" {
            var cart = shop::Cart();
            cart:add(20);
            t:assert_eq(cart:total(), 20);
            cart:add(20, 2);
            t:run("discount", def(t) { t:assert_eq(cart:total(), 54); });
        }
        #[must_panic]
        def $test_refuses() { shop::Cart():add(0); }
        #[xfail]
        def $test_known_bug() { assert shop::broken() == 2; }
        """);
    write(
        "tests/script_test.pyro",
        "import shop; assert shop::rate(\"é😀\") == 2; assert shop::number(\"x\") < 0;");

    MutationRecord record = mutateAndSplice();

    assertThat(find(record, 12, "sum > 50").status()).isEqualTo(SURVIVED);
    assertThat(find(record, 12, "sum > 50").coveredBy())
        .extracting(TestCase::name)
        .containsExactly("totals");
    assertThat(find(record, 17, "flag && false").status()).isEqualTo(NO_COVERAGE);
    assertThat(find(record, 18, "2").killedBy().name()).isEqualTo("$test_known_bug");
    assertThat(find(record, 1, "3").atLoad()).isTrue();
    assertThat(find(record, 1, "3").status()).isEqualTo(KILLED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          var kept;                                | kept = value;             | kept
          var kept = [];                           | kept:append(value);       | kept[0]
          var kept = {};                           | kept[0] = value;          | kept[0]
          var kept = $buf();                       | kept:write($str(value));  | $i64(kept:to_str())
          class Box { static var kept; }           | Box.kept = value;         | Box.kept
          var box = $exec("var v; pub def s(x) { v = x; } pub def g() { return v; }"); | box::s(value); | box::g()
          var (s, g) = (def() { var v; return def(x) { v = x; }, def() { return v; }; })(); | s(value); | g()
          var kept;                                | $env("KEPT", value);      | $i64($env("KEPT"))
          """)
  void aTestThatNeverRunsTheMutantStillKillsItThroughWhatAnEarlierOneKept(
      String state, String keep, String recall) throws IOException {
    write("src/answer.pyro", "pub def compute() { return 42; }");
    write(
        "tests/a_test.pyro",
        """
        import answer;
        %s
        def $test_idle() { assert true; }
        def $test_fills() { var value = answer::compute(); %s }
        def $test_idle_again() { assert true; }
        def $test_checks() { assert %s == 42; }
        """
            .formatted(state, keep, recall));

    assertThat(find(mutate(""), 1, "43").killedBy().name()).isEqualTo("$test_checks");
  }

  @Test
  void stateThatOnlyTheMutantLeavesIsSeen() throws IOException {
    write(
        "src/door.pyro",
        "var open = false;\npub def knock(key) { if key { open = true; } }\npub def is_open() { return open; }");
    write(
        "tests/a_test.pyro",
        """
        import door;
        def $test_knocks() { door::knock(false); }
        def $test_shut() { assert !door::is_open(); }
        """);

    assertThat(mutateAndSplice().files().get(0).mutants())
        .filteredOn(mutant -> mutant.start().line() == 2 && mutant.replacement().equals("true"))
        .extracting(MutantResult::status)
        .containsExactly(KILLED);
  }

  @Test
  void aTestThatNeedsAnEarlierOneIsNotRunAlone() throws IOException {
    write("src/label.pyro", "pub def of(n) { return n + 1; }");
    write(
        "tests/a_test.pyro",
        """
        import label;
        var ready = false;
        def $test_sets_up() { ready = true; }
        def $test_uses() { assert ready; label::of(1); }
        """);

    assertThat(all(mutateAndSplice())).extracting(MutantResult::status).containsOnly(SURVIVED);
  }

  @Test
  void endlessMutantsTimeOutButSlowOnesSurvive() throws IOException {
    write(
        "src/loops.pyro",
        """
        pub def is_prime(n) {
            var d = 2;
            while d * d <= n { if n % d == 0 { return false; } d += 1; }
            return true;
        }
        pub def pad(text, filler) { while text:count() < 2 || filler == null { text += filler; } return text; }
        pub def nap(seconds) { $sleep(seconds / 1000); }
        """);
    write(
        "tests/a_test.pyro",
        """
        import loops;
        def $test_prime() { assert loops::is_prime(1000003); }
        def $test_pad() { assert loops::pad("", "x") == "xx"; }
        def $test_nap() { loops::nap(1); }
        """);

    MutationRecord record = mutate("");

    assertThat(find(record, 3, "d * d < n").status()).isEqualTo(SURVIVED);
    assertThat(find(record, 3, "d / d").status()).isEqualTo(KILLED);
    assertThat(find(record, 6, "filler != null").reason()).contains("endless", "allocated");
    assertThat(find(record, 7, "seconds * 1000").status()).isEqualTo(TIMEOUT);
    assertThat(all(record)).anyMatch(mutant -> mutant.reason().contains("same state"));
  }

  @Test
  void aMutantThatTakesAThousandTimesTheRoundsIsNoTimeout() throws IOException {
    write("src/wait.pyro", "pub def steps(n) { return n / 1000; }");
    write(
        "tests/a_test.pyro",
        """
        import wait;
        def $test_counts() { var (i, n) = (0, wait::steps(3000)); while i < n { i += 1; } }
        def $test_spins() { var end = $clock() + wait::steps(1) / 100000; while $clock() < end {} }
        """);

    assertThat(find(mutate(""), 1, "n * 1000").status()).isEqualTo(SURVIVED);
  }

  @Test
  void scriptsAndExecutedTextSeeTheMutant() throws IOException {
    write("src/greet.pyro", "pub def $main() { echo 1 + 2; }");
    write("src/text.pyro", "pub def two() { return 2; }");
    write(
        "tests/a_test.pyro",
        """
        test "script" { t:assert_eq(t:script("src/greet.pyro").stdout, "3\\n"); }
        test "text" { t:assert_eq($exec($read_file("src/text.pyro"))::two(), 2); }
        """);

    assertThat(all(mutateAndSplice())).extracting(MutantResult::status).containsOnly(KILLED);
  }

  @Test
  void everyRunHasTheSameRandomValues() throws IOException {
    write("src/same.pyro", "pub def of(n) { var unused = 1 + 2 + 3; return n; }");
    write(
        "tests/a_test.pyro",
        """
        import same;
        import std::prng;
        test "draws" {
            var drawn = $str(same::of(prng::rand_int(1000000)));
            t:assert_eq(drawn, $read_file("drawn.txt"));
        }
        """);
    write("drawn.txt", "?");
    Matcher drawn = Pattern.compile("\"(\\d+)\"").matcher(run(1, "--seed 1"));
    assertThat(drawn.find()).isTrue();
    write("drawn.txt", drawn.group(1));

    assertThat(find(mutateAndSplice(), 1, "4").status()).isEqualTo(SURVIVED);
  }

  @Test
  void aFileThatReadsWhatAnotherWroteKillsTheWritersMutants() throws IOException {
    write("src/answer.pyro", "pub def compute() { return 42; }");
    write(
        "tests/a_test.pyro",
        "import answer; def $test_writes() { $write_file(\"answer.txt\", $str(answer::compute())); }");
    write(
        "tests/b_test.pyro", "def $test_reads() { assert $read_file(\"answer.txt\") == \"42\"; }");

    assertThat(find(mutate("-j 1"), 1, "43").killedBy().name()).isEqualTo("$test_reads");
  }

  @Test
  void endlessRecursionIsATimeoutEvenUnderTry() throws IOException {
    write("src/depth.pyro", "pub def down(n) { if n == 0 { $panic(\"bottom\"); }\ndown(n - 1); }");
    write("tests/a_test.pyro", "import depth; assert $is_err(try depth::down(3));");

    assertThat(find(mutate(""), 2, "n + 1").reason()).contains("nested without end");
  }

  @Test
  void soIsPrintingAValueThatContainsItself() throws IOException {
    write("src/show.pyro", "pub def text(items) { assert false; return $debug(items); }");
    write(
        "tests/a_test.pyro",
        "import show; var v = []; v:append(v); assert $is_err(try show::text(v));");

    assertThat(find(mutate(""), 1, "true").status()).isEqualTo(TIMEOUT);
  }
}
