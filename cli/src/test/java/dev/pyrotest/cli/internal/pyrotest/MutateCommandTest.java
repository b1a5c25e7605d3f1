package dev.pyrotest.cli.internal.pyrotest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pyrotest.runner.mutants.MutantResult;
import dev.pyrotest.runner.mutants.MutationRecord;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MutateCommandTest extends Mutating {
  @BeforeEach
  void writeProject() throws IOException {
    write(
        "src/post.pyro",
        """
        pub def is_free(total) {
            return total >= 50;
        }
        pub def unused() { return "<!--</script>"; }
        """);
    write("src/tax.pyro", "pub def rate() { return 20; } # no-mutate: set by law");
    write(
        "tests/post_test.pyro",
        "import post;\ntest \"free\" { assert post::is_free(60) && !post::is_free(10); }");
  }

  @Test
  void showsSurvivorsAndScores() throws IOException {
    MutationRecord record = mutate("--github");

    assertThat(output)
        .contains(
            """
            src/post.pyro:2: survived (EqualityOperator)
              - return total >= 50;
              + return total > 50;
              run by tests/post_test.pyro::free
            ::warning file=src/post.pyro,line=2,col=12,title=mutant survived::""",
            "src/post.pyro:4: no test runs 3 mutants on this line",
            "src/post.pyro    50%       5        0         2        3        0",
            "Mutation score: 50% (5 of 10 mutants detected, with --seed 1)");
    assertThat(record.files().get(1).mutants())
        .extracting(MutantResult::reason)
        .containsOnly("set by law");
  }

  @Test
  void theGateComparesExactlyAndAsksForMutants() {
    run(0, "--mutate-fail-under 50");
    assertThat(run(1, "--mutate-fail-under 50.01"))
        .contains("FAILED: the mutation score is 50%, under");
  }

  @Test
  void aPlainRunPassesOverTheProjectsMutationOptions() throws IOException {
    write(
        "pyrotest.json",
        "{\"sources\": [\"src\"], \"options\": {\"mutate-fail-under\": 90, \"mutate-json\": \"m.json\", \"fail-under\": 10, \"isolated-mode\": true}}");

    assertThat(run(1, "--mutate")).contains("5 of 10 mutants");
    assertThat(run(0, "--isolated-mode=false")).doesNotContain("mutant");
    assertThat(root.resolve("m.json")).exists();
  }

  @Test
  void noMutantIsNoPass() throws IOException {
    assertThat(run(3, "--mutate-only src/tax.pyro")).contains("every mutant was ignored");
    write("src/tax.pyro", "pub def nothing() {}");
    assertThat(run(3, "--mutate-only src/tax.pyro")).contains("nothing to mutate");
  }

  @Test
  void aRedOrFlakySuiteGetsNoMutantsAndNoReport() throws IOException {
    write("mutants.json", "stale");
    write("tests/b_test.pyro", "assert false;");
    assertThat(run(1, "--mutate-json mutants.json")).contains("no mutant was tried");
    write(
        "tests/b_test.pyro",
        "var tries = 0;\n#[retry(1)]\ndef $test_b() { assert (tries += 1) > 1; }");
    assertThat(run(1, "--mutate-json mutants.json")).contains("no mutant was tried");
    write(
        "tests/b_test.pyro",
        "import std::fs; assert !fs::exists(\"ran\"); $write_file(\"ran\", \"\");");
    assertThat(run(1, "--mutate-json mutants.json"))
        .contains("the suite is flaky", "tests/b_test.pyro:1");
    assertThat(root.resolve("mutants.json")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({
    "--mutate --pyro pyro, harming files",
    "--mutate -u, rule each other out",
    "--mutate --watch, rule each other out",
    "--diff HEAD, needs --mutate",
    "--mutate-only tests, is no source",
    "--mutate-fail-under 1 --shard 1/2, cannot judge",
    "--mutate-json src/post.pyro, cannot write"
  })
  void refusesWhatItCannotDo(String line, String message) {
    assertThat(run(2, line)).contains(message);
  }

  @Test
  void needsSourcesThatParse() throws IOException {
    write("src/draft.pyro", "pub def f() {\n  1 +;\n}");
    assertThat(run(2, "--mutate")).contains("cannot mutate src/draft.pyro:2: syntax error");
    write("pyrotest.json", "{}");
    assertThat(run(2, "--mutate")).contains("\"sources\": [\"src\"]");
  }

  @Test
  void mergedShardsAreTheWholeRun() throws IOException {
    mutate("");
    for (int shard = 1; shard <= 3; shard++) {
      run(0, "--seed 1 --shard " + shard + "/3 --mutate-json " + shard + ".json");
    }

    assertThat(run(0, "--merge 3.json 1.json 2.json"))
        .contains("5 of 10 mutants", "+ return total > 50;");
    run(1, "--merge 1.json 2.json 3.json --mutate-json all.json --mutate-fail-under 51");
    assertThat(read("all.json")).isEqualTo(read("mutants.json"));
    assertThat(run(2, "--merge 1.json 3.json")).contains("shard 2/3 is missing");
    assertThat(run(2, "--merge 1.json 2.json mutants.json")).contains("whole run");
    assertThat(run(2, "--merge 1.json pyrotest.json")).contains("not a mutation report");
    write("src/tax.pyro", "pub def rate() { return 21; }");
    run(0, "--shard 2/3 --mutate-json 2.json");
    assertThat(run(2, "--merge 1.json 2.json 3.json")).contains("different runs");
  }

  @Test
  void aDiffKeepsToChangedStatements() throws IOException, InterruptedException {
    write("src/sum.pyro", "pub def f() {\n  var a = 1;\n  return [2,\n    3];\n}\n");
    git("init", "-q");
    git("add", ".");
    git("-c", "user.name=a", "-c", "user.email=a@example.com", "commit", "-qm", "start");
    assertThat(run(0, "--mutate-fail-under 100 --diff HEAD")).contains("no mutant to try");

    write("src/sum.pyro", "pub def f() {\n  var a = 1;\n  return [2,\n    4];\n}\n");

    assertThat(all(mutate("--diff HEAD")))
        .extracting(MutantResult::replacement)
        .containsExactlyInAnyOrder("null", "[]", "3", "5");
    assertThat(run(2, "--mutate --diff nowhere")).contains("--diff nowhere: ");
  }

  private void git(String... words) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(Stream.of("git"), Stream.of(words)).toList());
    assertThat(builder.directory(root.toFile()).start().waitFor()).isZero();
  }

  @Test
  void mutantsRememberNoExampleAndChangeNoSnapshot() throws IOException {
    write(
        "tests/post_test.pyro",
        """
        import post;
        test "snapshot" { t:assert_snapshot(post::unused()); }
        test "property" { t:check(20, def(fake) { return post::is_free(fake:int(60, 99)); }); }
        """);
    run(0, "-u");
    Map<Path, String> before = contents();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Map<String, String> variables = Map.of("XDG_CACHE_HOME", root.resolve("cache").toString());

    int code =
        new Pyrotest(new Surroundings(root, variables, out, out, false, "pyrotest"))
            .run(List.of("--mutate"));

    assertThat(code).isZero();
    assertThat(out.toString(UTF_8)).contains("5 of 10 mutants");
    assertThat(contents()).isEqualTo(before);
  }

  private Map<Path, String> contents() throws IOException {
    Map<Path, String> contents = new HashMap<>();
    try (Stream<Path> all = Files.walk(root)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        contents.put(file, Files.readString(file));
      }
    }
    return contents;
  }
}
