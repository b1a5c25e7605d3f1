package dev.pyrotest.runner.discovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.event.Warning;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.runner.options.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DiscoveryTest {
  private static final String THREE_TESTS =
      """
      def $test_add() {}

      #[retry(1)]
      def $test_add_more() {
      }
      test "none of the above" {}
      """;

  @TempDir Path root;

  private void write(String name, String text) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    Files.writeString(root.resolve(name), text);
  }

  private RunOptions options(String... paths) throws UsageException {
    return RunOptions.of(root, paths);
  }

  private static List<String> files(RunOptions options) throws UsageException {
    return Discovery.plan(options).files().stream().map(PlannedFile::name).toList();
  }

  private static List<String> tests(RunOptions options) throws UsageException {
    return Discovery.plan(options).files().stream()
        .flatMap(file -> TestFile.read(file, options).cases().stream())
        .map(TestCase::name)
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          tests/a.pyro           | echo 1;                          | true
          src/test/deep/a.pyro   | echo 1;                          | true
          tests/modules/a.pyro   | echo 1;                          | false
          tests/modules/a.pyro   | test 'x' {}                      | true
          tests/lib/self.pyro    | echo 1;                          | false
          tests/self.pyro        | echo 1;                          | true
          tests/_helper.pyro     | assert true;                     | false
          tests/.hidden/a.pyro   | assert true;                     | false
          tests/a.txt            | assert true;                     | false
          a_test.pyro            | echo 1;                          | true
          a.pyro                 | echo 1;                          | false
          a.pyro                 | def $test_x() {}                 | true
          a.pyro                 | var $test_x = def() {};          | true
          a.pyro                 | def $bench_x(b) {}               | true
          a.pyro                 | echo "$test_x"; # test "x" {}    | false
          a.pyro                 | assert true;                     | true
          a.pyro                 | for i in [1] { assert i == 1; }  | true
          a.pyro                 | def f() { assert true; }         | false
          a.pyro                 | assert true; def $main() {}      | false
          a.pyro                 | test "x" { oops( }               | true
          a.pyro                 | assert (;                        | true
          a.pyro                 | echo (;                          | false
          """)
  void aScanTakesTestFilesOnly(String name, String text, boolean taken) throws Exception {
    write(name, text);

    assertThat(files(options())).isEqualTo(taken ? List.of(name) : List.of());
  }

  @Test
  void aNamedFileRunsWhateverItIs() throws Exception {
    write("_skipped/script.txt", "echo 1;");

    assertThat(files(options("_skipped/script.txt").with(Option.EXCLUDE, List.of("*.txt"))))
        .containsExactly("_skipped/script.txt");
  }

  @Test
  void foldersAboveTheProjectDoNotMakeTestFiles() throws Exception {
    write("tests/project/script.pyro", "echo 1;");
    write("tests/project/.git", "");

    TestPlan plan = Discovery.plan(RunOptions.of(root.resolve("tests/project")));

    assertThat(plan.files()).isEmpty();
    assertThat(plan.notes())
        .singleElement()
        .satisfies(file -> assertThat(file.toString()).contains("declares no test"));
  }

  @Test
  void aMissingPathIsRefused() {
    assertThatThrownBy(() -> files(options("nowhere")))
        .hasMessage("cannot read nowhere: no such file or folder");
  }

  @Test
  void linksNeitherLoopNorRepeatAFile() throws Exception {
    write("script.pyro", "echo 1;");
    write("tests/z.pyro", "");
    Files.createSymbolicLink(root.resolve("tests/again.pyro"), Path.of("z.pyro"));
    Files.createSymbolicLink(root.resolve("tests/up"), Path.of(".."));
    Files.createSymbolicLink(root.resolve("tests/itself"), Path.of("itself"));
    Files.createSymbolicLink(root.resolve("gone.pyro"), Path.of("nowhere"));

    assertThat(files(options(".", "tests", "./tests/../tests/z.pyro")))
        .containsExactly("tests/z.pyro");
  }

  @Test
  void aBrokenLinkThatShouldBeATestFileIsAnError() throws Exception {
    Files.createSymbolicLink(root.resolve("gone_test.pyro"), Path.of("nowhere"));

    assertThat(Discovery.plan(options()).files().get(0).problem().message())
        .contains("broken link");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "slow",
        "tests/slow/",
        "./tests/slow/*",
        "**/b.pyro",
        "**/tests/slow/**",
        "b.*",
        "slow/*.pyro"
      })
  void anExcludeMatchesAsUsersWriteIt(String glob) throws Exception {
    write("tests/a.pyro", "");
    write("tests/slow/b.pyro", "");

    assertThat(files(options("tests").with(Option.EXCLUDE, List.of(glob))))
        .containsExactly("tests/a.pyro");
  }

  @Test
  void aFilterSkipsAFolderOnlyForFalse() throws Exception {
    write(
        "tests/.pyro_test",
        """
        def can_visit_folder(name) {
            if name == "json" { return has_module("std::json") && has_module("helper"); }
            if name == "db" { return has_module("postgres") || has_module("std::db"); }
        }
        """);
    write("tests/modules/helper.pyro", "$panic('must not run');");
    for (String folder : List.of("json", "db", "other", "other/db")) {
      write("tests/" + folder + "/a.pyro", "");
    }

    assertThat(files(options())).containsExactly("tests/json/a.pyro", "tests/other/a.pyro");
    assertThat(files(options("tests/db/a.pyro"))).containsExactly("tests/db/a.pyro");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "def (",
        "",
        "$exit(0);",
        "def can_visit_folder() {}",
        "def can_visit_folder(name) { 1 / 0; }"
      })
  void aBrokenFilterIsAnError(String filter) throws Exception {
    write(".pyro_test", filter);
    write("tests/a.pyro", "");

    assertThat(Discovery.plan(options()).files())
        .singleElement()
        .satisfies(file -> assertThat(file.problem().location().file()).isEqualTo(".pyro_test"));
  }

  @Test
  void namesMatchByPrefixWithOrWithoutTheMarker() throws Exception {
    write("a.pyro", THREE_TESTS);

    assertThat(tests(options().with(Option.TEST_NAMES, List.of("add"))))
        .containsExactly("$test_add", "$test_add_more");
    assertThat(tests(options().with(Option.TEST_NAMES, List.of("$test_add_", "none of"))))
        .containsExactly("$test_add_more", "none of the above");
    assertThat(tests(options().with(Option.TEST_NAMES, List.of("none")))).isEmpty();
  }

  @Test
  void aLinePicksTheTestThatSpansIt() throws Exception {
    write("a.pyro", THREE_TESTS);

    assertThat(tests(options("a.pyro:3"))).containsExactly("$test_add_more");
    assertThat(tests(options("a.pyro:5", "a.pyro:1")))
        .containsExactly("$test_add", "$test_add_more");
    assertThat(tests(options("a.pyro:1", "a.pyro"))).hasSize(3);
    assertThat(Discovery.plan(options("a.pyro:2")).warnings())
        .map(Warning::summary)
        .containsExactly("a.pyro:2: there is no test on this line");
  }

  @Test
  void shardsSplitTheFilesAndANewFileMovesNoOther() throws Exception {
    for (int i = 0; i < 30; i++) {
      write("tests/t" + i + ".pyro", "");
    }
    List<List<String>> shards = new ArrayList<>();
    for (int index = 1; index <= 3; index++) {
      shards.add(files(options().with(Option.SHARD, index + "/3")));
    }
    assertThat(shards).allSatisfy(shard -> assertThat(shard).isNotEmpty());
    assertThat(shards.stream().flatMap(List::stream))
        .containsExactlyInAnyOrderElementsOf(files(options()));

    write("tests/a.pyro", "");

    assertThat(files(options().with(Option.SHARD, "2/3").with(Option.SHUFFLE, "true")))
        .containsAll(shards.get(1));
  }

  @Test
  void aSeedRepeatsItsShuffle() throws Exception {
    for (int file = 0; file < 4; file++) {
      write("t" + file + ".pyro", THREE_TESTS.replace("add", "add" + file));
    }
    List<String> shuffled = tests(options().with(Option.SHUFFLE, "true").with(Option.SEED, "1"));

    assertThat(shuffled)
        .isEqualTo(tests(options().with(Option.SHUFFLE, "true").with(Option.SEED, "1")))
        .isNotEqualTo(tests(options().with(Option.SHUFFLE, "true").with(Option.SEED, "2")))
        .containsExactlyInAnyOrderElementsOf(tests(options()));
  }

  @Test
  void aMisspeltDefineIsRefused() throws Exception {
    write("a_test.pyro", "comptime const is_slow = false;");

    assertThatThrownBy(() -> files(options().with(Option.DEFINE, "is_slwo=true")))
        .hasMessageContaining("did you mean 'is_slow'");
  }
}
