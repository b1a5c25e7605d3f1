package dev.pyrotest.cli.internal.pyrotest;

import static dev.pyrotest.runner.mutants.MutantStatus.IGNORED;
import static dev.pyrotest.runner.mutants.MutantStatus.KILLED;
import static dev.pyrotest.runner.mutants.MutantStatus.SURVIVED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pyrotest.runner.mutants.MutantResult;
import dev.pyrotest.runner.mutants.MutationRecord;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Mutants that would harm files of the temporary project, or leave some for the next mutant. */
class MutantGuardTest extends Mutating {
  @BeforeEach
  void writeWhatMustStay() throws IOException {
    write("data/precious.txt", "precious");
  }

  @AfterEach
  void itHasStayed() throws IOException {
    assertThat(read("data/precious.txt")).isEqualTo("precious");
  }

  private void test(String body) throws IOException {
    write("tests/a_test.pyro", "import code; import std::fs;\ntest \"it\" {\n" + body + "\n}");
  }

  @Test
  void aWriteElsewhereIsStoppedEvenUnderTry() throws IOException {
    write("src/code.pyro", "pub def save(path) { try $write_file(path +\n\".new\", $buf()); }");
    test("code::save(\"data/precious.txt\");");

    MutantResult mutant = find(mutate(""), 2, "\"\"");

    assertThat(mutant.status()).isEqualTo(IGNORED);
    assertThat(mutant.reason()).contains("write to", "precious.txt");
    assertThat(output).contains("src/code.pyro:2: ignored");
  }

  @Test
  void aLinkLeadsNoWriteOutOfATemporaryFolder() throws IOException {
    write("src/code.pyro", "pub def save(path) { $write_file(path +\n\".new\", $buf()); }");
    test(
        """
        var link = t:temp_dir() + "/link";
        $run("ln", ["-s", fs::abspath("data/precious.txt"), link]);
        code::save(link);
        """);

    assertThat(find(mutate(""), 2, "\"\"").status()).isEqualTo(IGNORED);
  }

  @Test
  void aScriptIsGuardedToo() throws IOException {
    write("src/code.pyro", "pub def $main() { $write_file($args[1] +\n\".new\", $buf()); }");
    test("t:script(\"src/code.pyro\", [\"data/precious.txt\"]);");

    assertThat(find(mutate(""), 2, "\"\"").status()).isEqualTo(IGNORED);
  }

  @Test
  void anotherCommandIsStopped() throws IOException {
    write("src/code.pyro", "pub def cache() { return \"cache\"; }\nvar unused = 1;");
    test("$(\"rm -rf data/${code::cache()}\");");

    assertThat(find(mutate(""), 1, "\"\"").reason()).endsWith("rm -rf data/");
  }

  @Test
  void theSameCommandInAnotherFolderIsStopped() throws IOException {
    write(
        "src/code.pyro",
        "import std::fs;\npub def clean(folder, command) {\nfs::chdir(folder);\n$(command); }");
    test("code::clean(t:temp_dir(), \"rm -rf data\");");

    MutationRecord record = mutate("");

    assertThat(find(record, 3, ";").status()).isEqualTo(IGNORED);
    assertThat(find(record, 4, ";").status()).isEqualTo(SURVIVED);
  }

  @Test
  void theSameCommandOnAnotherScriptIsStopped() throws IOException {
    write("src/code.pyro", "pub def cache() { return \"cache\"; }\nvar unused = 1;");
    test(
        """
        var script = t:temp_dir() + "/clean.sh";
        $write_file(script, "rm -rf data/${code::cache()}");
        $run("sh", [script]);
        """);

    assertThat(find(mutate(""), 1, "\"\"").status()).isEqualTo(IGNORED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"t:temp_dir()", "$(\"mktemp -d\"):strip()"})
  void temporaryNamesMayDiffer(String folder) throws IOException {
    write("src/code.pyro", "pub def answer() { return 42; }");
    test(
        """
        var folder = %s;
        $write_file(folder + "/answer", $str(code::answer()));
        var text = $("cat ${folder}/answer");
        $("rm -r ${folder}");
        t:assert_eq(text, "42");
        """
            .formatted(folder));

    assertThat(all(mutate(""))).extracting(MutantResult::status).containsOnly(KILLED);
  }

  @Test
  void eachMutantFindsTheFilesAsTheFirstRunDid() throws IOException {
    write("log.txt", "start");
    write(
        "src/code.pyro",
        """
        pub def save(path, n) { var unused = 1 + 2 + 3 + 4 + 5 + 6;
            $write_file(path, $str(n + 10)); }
        """);
    for (String name : List.of("a", "b", "c")) {
      write(
          "tests/" + name + "_test.pyro",
          """
          import code;
          test "it" {
              code::save("out.txt", 1);
              with log = $file("log.txt", "a") { log:write("x"); }
              t:assert_eq($read_file("out.txt"), "11");
          }
          """);
    }

    MutationRecord record = mutate("-j 4");

    assertThat(find(record, 2, ";").status()).isEqualTo(KILLED);
    assertThat(all(record))
        .filteredOn(
            mutant -> mutant.mutator().equals("IntegerLiteral") && mutant.start().line() == 1)
        .extracting(MutantResult::status)
        .containsOnly(SURVIVED);
    assertThat(read("log.txt")).isEqualTo("start");
    assertThat(root.resolve("out.txt")).doesNotExist();
  }

  @Test
  void aCleanUpThatAMutantCutShortKillsNoLaterMutant() throws IOException {
    write("src/code.pyro", "pub def answer() { return 42; }\npub def idle() { return 7; }");
    test(
        """
        $("mkdir work");
        $("cp data/precious.txt work");
        assert code::answer() == 42;
        code::idle();
        $("rm -r work");
        """);

    MutationRecord record = mutate("-j 2");

    assertThat(find(record, 1, "43").status()).isEqualTo(KILLED);
    assertThat(find(record, 2, "8").status()).isEqualTo(SURVIVED);
    assertThat(root.resolve("work")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({"data/precious.txt, aside", "data, aside", "data, ${folder}/aside"})
  void whatATestMovedAsideComesBack(String from, String to) throws IOException {
    write("src/code.pyro", "pub def answer() { return 42; }");
    test(
        """
        var folder = t:temp_dir();
        $("mv %1$s %2$s");
        assert code::answer() == 42;
        $("mv %2$s %1$s");
        """
            .formatted(from, to));

    assertThat(find(mutate(""), 1, "43").status()).isEqualTo(KILLED);
    assertThat(root.resolve("aside")).doesNotExist();
  }

  @Test
  void whatCannotBeUndoneEndsTheRunInsteadOfKilling() throws IOException {
    write("src/code.pyro", "pub def answer() { return 42; }\npub def idle() { return 7; }");
    test(
        """
        $("n=lo; mkdir $n'ck'");
        assert code::answer() == 42;
        code::idle();
        $("n=lo; rmdir $n'ck'");
        """);

    assertThat(run(1, "--mutate-json mutants.json -j 1"))
        .contains("left something behind", "untried");
    assertThat(all(report("mutants.json"))).noneMatch(mutant -> mutant.status().isDetected());
  }
}
