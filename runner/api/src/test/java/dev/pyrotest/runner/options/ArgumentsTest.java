package dev.pyrotest.runner.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pyrotest.pyro.runtime.Tier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArgumentsTest {
  @TempDir Path folder;

  @Test
  void everySpellingOfAValueIsRead() throws Exception {
    RunOptions options =
        options(
            "a --test b --test=c -i x -iy --import-root=z -D a=1 -Db=2=3 -d c=4 -dd= --seed -5 -- --list");
    assertThat(options.paths()).containsExactly("a", "b", "c", "--list");
    assertThat(options.importRoots()).containsExactly("x", "y", "z");
    assertThat(options.defines()).isEqualTo(Map.of("a", "1", "b", "2=3", "c", "4", "d", ""));
    assertThat(options.seed()).isEqualTo(-5);
    assertThat(options.has(Option.DEBUG)).isFalse();
  }

  @Test
  void aBareDIsDebug() throws Exception {
    RunOptions options = options("-vd tests/a=b.pyro");
    assertThat(options.has(Option.DEBUG)).isTrue();
    assertThat(options.paths()).containsExactly("tests/a=b.pyro");
  }

  @Test
  void limitsHaveUnitsAndNeverRoundToNone() throws Exception {
    RunOptions options = options("--timeout 1.5 --test-timeout 0.00001 --max-memory 1.5GiB");
    assertThat(options.number(Option.TIMEOUT)).isEqualTo(1500);
    assertThat(options.number(Option.TEST_TIMEOUT)).isEqualTo(1);
    assertThat(options.number(Option.MAX_MEMORY)).isEqualTo(3L << 29);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          --jsonfile x           | Did you mean --json-file?
          --json x               | Did you mean --json-file?
          --coverage             | Did you mean --cov?
          -isolated-mode         | Did you mean --isolated-mode?
          -z                     | unknown option -z
          --json-file            | --json-file needs a value
          --json-file --verbose  | --json-file needs a value
          --test=                | a path is empty
          --list=maybe           | --list takes no value
          --timeout -1           | --timeout takes a number of seconds
          --timeout 5d           | --timeout takes a number of seconds
          --timeout NaN          | --timeout takes a number of seconds
          --max-memory lots      | --max-memory takes a size
          --jobs 9999999999      | --jobs takes a whole number
          --count 0              | --count takes a whole number from 1 up, not '0'
          --seed x               | --seed takes a whole number
          --shard 0/2            | --shard takes K/N
          --shard 3/2            | --shard takes K/N
          --shard 2              | --shard takes K/N
          -D x                   | -D takes NAME=VALUE
          --use-aot --no-jit     | rule each other out
          """)
  void mistakesAreNamed(String line, String message) {
    assertThatThrownBy(() -> options(line))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(message);
  }

  @Test
  void theCommandLineWinsOverTheProjectFile() throws Exception {
    project(
        """
        {"tests": ["spec"], "import_roots": ["src"], "defines": {"a": 1, "b": 2},
         "options": {"timeout": 5, "jobs": 3, "fail-fast": true, "shuffle": true, "no-jit": true}}
        """);
    RunOptions options = options("-i lib -D a=9 --timeout 7 --fail-fast=false --use-aot");
    assertThat(options.paths()).containsExactly("spec");
    assertThat(options.importRoots()).containsExactly("lib", "src");
    assertThat(options.defines()).isEqualTo(Map.of("a", "9", "b", "2"));
    assertThat(options.number(Option.TIMEOUT)).isEqualTo(7000);
    assertThat(options.jobs()).isEqualTo(3);
    assertThat(options.has(Option.FAIL_FAST)).isFalse();
    assertThat(options.has(Option.SHUFFLE)).isTrue();
    assertThat(options.tier()).isEqualTo(Tier.AOT);
    assertThat(options("other").paths()).containsExactly("other");
  }

  @Test
  void aProjectsPathsAreRelativeToItsFolder() throws Exception {
    Files.writeString(
        Files.createDirectory(folder.resolve("ci")).resolve("p.json"),
        "{\"options\": {\"json-file\": \"out.json\", \"class-path\": \"../lib/*\", \"pyro\": \"pyro\"}}");
    RunOptions options = options("--test-project ci/p.json");
    assertThat(Stream.of(Option.JSON_FILE, Option.CLASS_PATH, Option.OWN_PYRO).map(options::text))
        .containsExactly("ci/out.json", "lib/*", "pyro");
  }

  @Test
  void aProjectsMistakesNameTheFile() throws Exception {
    project("{\"options\": {\"timeuot\": 5}}");
    assertThatThrownBy(() -> options("."))
        .hasMessage("pyrotest.json:1: unknown option \"timeuot\". Did you mean \"timeout\"?");
    project("{\"options\": {\"timeout\": \"soon\"}}");
    assertThatThrownBy(() -> options("."))
        .hasMessageStartingWith("pyrotest.json:1: --timeout takes");
    project("{\"options\": {\"help\": true}}");
    assertThatThrownBy(() -> options(".")).hasMessageContaining("only for the command line");
  }

  @Test
  void aRerunKeepsOnlyWhatCanChangeAResult() throws Exception {
    assertThat(
            new OptionMerger(
                    ArgumentParser.ofPyrotest(
                            List.of(
                                "tests -v -d x=1 --json-file o --import-root=src --no-jit --shard 1/2"
                                    .split(" ")))
                        .values(),
                    null,
                    folder,
                    Map.of())
                .rerunWords())
        .containsExactly("-D", "x=1", "-i", "src", "--no-jit");
  }

  private void project(String json) throws IOException {
    Files.writeString(folder.resolve("pyrotest.json"), json);
  }

  private RunOptions options(String line) throws UsageException {
    return RunOptions.of(folder, line.split(" "));
  }
}
