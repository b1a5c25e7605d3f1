package dev.pyrotest.cli.internal.pyrotest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SnapshotsTest extends InProcess {
  private static final String STORE = "__snapshots__/a_test.pyro.snap";
  private static final String TWO_TESTS =
      """
      test "a" { t:assert_snapshot("lower"); }
      test "A" { t:run("sub", def(t) { t:assert_snapshot("upper"); }); }
      """;

  @EveryBackend
  void onlyUpdatingWritesAndTheTextIsReadable(String backend) throws IOException {
    write(
        "a_test.pyro",
        """
        class Point { var x = 0.1 + 0.2; }
        test "shapes" {
            t:assert_snapshot("one\\ntwo \\r\\n\\xFF\\n## \\"x\\"\\n");
            t:assert_snapshot({"b" = [Point(), "1"], "a" = {10, 9}}, "table");
            t:assert_snapshot(1);
        }
        """);

    assertThat(run(1, backend)).contains("the snapshot \"shapes\" 1 is missing", "pass -u");
    assertThat(root.resolve("__snapshots__")).doesNotExist();
    run(0, backend + " -u");

    assertThat(read(STORE))
        .isEqualTo(
            """
            # pyrotest snapshots, version 1

            ## "shapes" "table"
            = {
            =   "a" = {9, 10},
            =   "b" = [Point{x = 0.30000000000000004}, "1"],
            = }

            ## "shapes" 1
            | one
            " two \\r"
            " \\xff"
            | ## "x"
            |

            ## "shapes" 2
            = 1
            """);
    run(0, backend + " --strict");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          "a\\n"   ~ "a"
          "a\\r\\n" ~ "a\\n"
          "a "     ~ "a"
          "1"      ~ 1
          1.0      ~ 1
          [1]      ~ (1,)
          "x" * 999 + "a" ~ "x" * 999 + "b"
          ["x" * 999 + "a"] ~ ["x" * 999 + "b"]
          "x\\n" * 999 + "a" ~ "x\\n" * 999 + "b"
          """)
  void comparisonIsExact(String stored, String actual) throws IOException {
    write("a_test.pyro", "test 'a' { t:assert_snapshot(" + stored + "); }");
    run(0, "-u");
    write("a_test.pyro", "test 'a' { t:assert_snapshot(" + actual + "); }");

    assertThat(run(1, ""))
        .contains("differs from its snapshot at " + STORE + ":3", "diff (- expected");
  }

  @EveryBackend
  void whatWasCapturedIsASnapshotOfItsFields(String backend) throws IOException {
    write("a_test.pyro", "test 'a' { t:assert_snapshot(t:capture(def() { echo 1; })); }");

    run(0, backend + " -u");

    assertThat(read(STORE))
        .contains(
            "=   stdout = \"1\\n\",\n=   stderr = \"\",\n=   value = null,\n=   exit_code = null,\n= }");
  }

  @Test
  void anUpdateSaysWhatItChanged() throws IOException {
    String each =
        "test 'a' { for name in [%s] { t:assert_snapshot(name == 'b' && %s, $str(name)); } }";
    write("a_test.pyro", each.formatted("'a', 'b', 'c'", 1));
    assertThat(run(0, "-u -q")).contains(STORE + ": 3 snapshots written, 0 removed");
    assertThat(run(0, "-u -q")).doesNotContain("written");

    write("a_test.pyro", each.formatted("'a', 'b'", 2));
    assertThat(run(0, "-u -q")).contains(STORE + ": 1 snapshot written, 1 removed");
  }

  @Test
  void aCheckoutWithOtherLineEndsPassesAndIsNotRewritten() throws IOException {
    write("a_test.pyro", "test 'a' { t:assert_snapshot(\"x\\r\\ny\\n\"); }");
    run(0, "-u");
    String checkedOut = "\uFEFF" + read(STORE).replace("\n", "\r\n");
    write(STORE, checkedOut);

    run(0, "--strict");
    run(0, "-u");

    assertThat(read(STORE)).isEqualTo(checkedOut);
  }

  @Test
  void aRetryComparesWithTheSameSnapshotAndOnlyTheLastAttemptIsKept() throws IOException {
    write(
        "a_test.pyro",
        "var n = 0; #[retry(2)] test 'a' { n += 1; t:assert_snapshot(n); assert n == 2; }");
    run(0, "-u");
    assertThat(read(STORE)).endsWith("\n\n## \"a\" 1\n= 2\n").containsOnlyOnce("##");

    write("a_test.pyro", "#[retry(2)] test 'a' { t:assert_snapshot(3); }");
    run(1, "");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-k A --test-names A",
        "a_test.pyro:1",
        "a_test.pyro::A/sub",
        "--shuffle",
        "--list",
        "--skip-tag x"
      })
  void aPartialRunLosesNoSnapshot(String part) throws IOException {
    write("a_test.pyro", TWO_TESTS);
    run(0, "-u");
    String both = read(STORE);

    run(0, "-u --strict " + part);

    assertThat(read(STORE)).isEqualTo(both).contains("lower", "upper");
  }

  @Test
  void anObsoleteSnapshotWarnsAndGoesOnlyOnceItsWholeFileHasPassed() throws IOException {
    write("a_test.pyro", TWO_TESTS);
    run(0, "-u");
    String both = read(STORE);

    write("a_test.pyro", "test 'a' { t:fail(); }");
    assertThat(run(1, "-u")).doesNotContain("obsolete");
    write("a_test.pyro", "#[skip] test 'a' {} test 'b' {}");
    assertThat(run(0, "-u")).containsOnlyOnce("obsolete").contains("\"A/sub\" 1");
    write("a_test.pyro", "test 'a' { t:assert_snapshot(`lower`); }");
    assertThat(run(1, "--strict")).contains(STORE + ":3: the snapshot \"A/sub\" 1 is obsolete");
    assertThat(read(STORE)).isEqualTo(both);

    run(0, "-u --strict");
    assertThat(read(STORE)).contains("lower").doesNotContain("upper");
    write("a_test.pyro", "test 'a' {}");
    run(0, "-u");
    assertThat(root.resolve("__snapshots__")).doesNotExist();
  }

  @Test
  void snapshotsWithoutTheirTestFileWarn() throws IOException {
    write("a_test.pyro", TWO_TESTS);
    run(0, "-u");
    Files.move(root.resolve("a_test.pyro"), root.resolve("b_test.pyro"));

    assertThat(run(0, "-u")).contains(STORE + ":1: these snapshots are obsolete");
  }

  @Test
  void anExpectedFailureDoesNotUpdateItsSnapshot() throws IOException {
    write("a_test.pyro", "test 'a' { t:assert_snapshot(`right`); }");
    run(0, "-u");
    write("a_test.pyro", "#[xfail] test 'a' { t:assert_snapshot(`wrong`); }");

    run(0, "-u --strict");

    assertThat(read(STORE)).contains("right");
  }

  @ParameterizedTest
  @CsvSource({
    "version 1, version 2, another version",
    "| lower, <<<<<<< HEAD, belongs to no snapshot"
  })
  void anUnreadableFileFailsAndIsLeftAlone(String from, String to, String cause)
      throws IOException {
    write("a_test.pyro", TWO_TESTS);
    run(0, "-u");
    String damaged = read(STORE).replace(from, to);
    write(STORE, damaged);

    assertThat(run(1, "-u")).contains("cannot read " + STORE, cause);
    assertThat(read(STORE)).isEqualTo(damaged);
  }

  @Test
  void aSnapshotThatCannotBeWrittenIsAnError() throws IOException {
    write("a_test.pyro", TWO_TESTS);
    write("__snapshots__", "a file is in the way");

    assertThat(run(1, "-u")).contains(STORE, "1 errors");
  }
}
