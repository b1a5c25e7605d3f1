package dev.pyrotest.cli.internal.pyrotest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PickingTest extends InProcess {
  @BeforeEach
  void writeTests() throws IOException {
    write(
        "a_test.pyro",
        """
        test "sum" { t:each([1, 2, 2], def(t, n) { t:run("deep", def(t) { assert n == 1; }); }); }
        test "sums" {}
        test "sum/1" {}
        test "a::b:7" {}
        """);
  }

  private List<String> namesIn(int exitCode, String line) throws IOException {
    return run(exitCode, line)
        .lines()
        .filter(text -> text.contains("=== RUN '"))
        .map(text -> text.substring(text.indexOf('\'') + 1, text.length() - 1))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"sums", "sum/1", "a::b:7"})
  void aNamePicksExactlyItsTest(String name) throws IOException {
    assertThat(namesIn(0, "a_test.pyro::" + name)).containsExactly(name);
  }

  @EveryBackend
  void aSubtestRunsWithoutItsSiblings(String backend) throws IOException {
    assertThat(namesIn(1, backend + " a_test.pyro::sum/2#2"))
        .containsExactly("sum", "sum/2#2", "sum/2#2/deep");
  }

  @Test
  void aSubtestNeverSharesItsNameWithATest() throws IOException {
    assertThat(namesIn(0, "a_test.pyro::sum/1#2/deep"))
        .containsExactly("sum", "sum/1#2", "sum/1#2/deep");
  }

  @Test
  void aWholeTestOutweighsAPickInIt() throws IOException {
    assertThat(namesIn(1, "a_test.pyro::sum/2 a_test.pyro:1")).hasSize(7);
  }

  @Test
  void aNameThatPicksNothingNeverPasses() {
    assertThat(run(3, "a_test.pyro::smus")).contains("no test named 'smus'; did you mean 'sums'?");
    assertThat(run(1, "a_test.pyro::sums a_test.pyro::other")).contains("no test named 'other'\n");
    assertThat(run(1, "a_test.pyro::sum/9")).contains("the test has no subtest 'sum/9'");
  }

  @Test
  void theRerunLineNamesTheRowsThatFailed() {
    assertThat(rerunIn(run(1, "--seed 1")))
        .isEqualTo("a_test.pyro::sum/2 'a_test.pyro::sum/2#2' --seed 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"t:fail();", "t:run(`step`, def(t) { t:fail(); });"})
  void aTestThatFailsOutsideItsRowsIsRerunWhole(String more) throws IOException {
    write("b_test.pyro", "test 'b' { t:each([1], def(t, n) { t:fail(); }); " + more + " }");

    assertThat(rerunIn(run(1, "b_test.pyro --seed 1"))).isEqualTo("b_test.pyro:1 --seed 1");
  }

  @Test
  void aTextOrTagThatMatchesNothingIsNamed() {
    assertThat(run(1, "--strict -k sums -k product")).contains("--match product matches no test");
    assertThat(run(3, "--tag slow")).contains("no tests match --tag slow");
  }
}
