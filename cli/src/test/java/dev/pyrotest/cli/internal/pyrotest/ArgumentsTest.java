package dev.pyrotest.cli.internal.pyrotest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pyrotest.pyro.runtime.Tier;
import dev.pyrotest.runner.internal.discovery.RunOptions;
import dev.pyrotest.runner.internal.discovery.UsageException;
import java.io.IOException;
import java.io.OutputStream;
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
    assertThat(options.debug()).isFalse();
  }

  @Test
  void aBareDIsDebug() throws Exception {
    RunOptions options = options("-vd tests/a=b.pyro");
    assertThat(options.debug()).isTrue();
    assertThat(options.paths()).containsExactly("tests/a=b.pyro");
  }

  @Test
  void limitsHaveUnitsAndNeverRoundToNone() throws Exception {
    RunOptions options = options("--timeout 1.5 --test-timeout 0.00001 --max-memory 1.5GiB");
    assertThat(options.timeoutMillis()).isEqualTo(1500);
    assertThat(options.fileTimeoutMillis()).isEqualTo(1);
    assertThat(options.maxMemory()).isEqualTo(3L << 29);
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
          -x                     | unknown option -x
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
    assertThat(options.timeoutMillis()).isEqualTo(7000);
    assertThat(options.jobs()).isEqualTo(3);
    assertThat(options.failFast()).isFalse();
    assertThat(options.shuffle()).isTrue();
    assertThat(options.tier()).isEqualTo(Tier.AOT);
    assertThat(options("other").paths()).containsExactly("other");
  }

  @Test
  void aProjectsPathsAreRelativeToItsFolder() throws Exception {
    Files.writeString(
        Files.createDirectory(folder.resolve("ci")).resolve("p.json"),
        "{\"options\": {\"json-file\": \"out.json\", \"class-path\": \"../lib/*\", \"pyro\": \"pyro\"}}");
    Arguments arguments = ArgumentParser.parse(List.of("--test-project", "ci/p.json"));
    ProjectDefaults.apply(arguments, folder);
    assertThat(Stream.of(Flag.JSON_FILE, Flag.CLASS_PATH, Flag.PYRO).map(arguments::text))
        .containsExactly("ci/out.json", "lib/*", "pyro");
  }

  @Test
  void aProjectsMistakesNameTheFile() throws Exception {
    project("{\"options\": {\"timeuot\": 5}}");
    assertThatThrownBy(() -> options("."))
        .hasMessage("pyrotest.json: unknown option \"timeuot\". Did you mean \"timeout\"?");
    project("{\"options\": {\"timeout\": \"soon\"}}");
    assertThatThrownBy(() -> options(".")).hasMessageStartingWith("pyrotest.json: --timeout takes");
    project("{\"options\": {\"help\": true}}");
    assertThatThrownBy(() -> options(".")).hasMessageContaining("only for the command line");
  }

  @Test
  void aRerunKeepsOnlyWhatCanChangeAResult() throws Exception {
    assertThat(
            ArgumentParser.parse(
                    List.of(
                        "tests -v -d x=1 --json-file o --import-root=src --no-jit --shard 1/2"
                            .split(" ")))
                .rerunWords())
        .containsExactly("-D", "x=1", "-i", "src", "--no-jit");
  }

  @Test
  void theHelpTheCompletionAndTheManualNameEveryOption() throws Exception {
    List<String> names = Stream.of(Flag.values()).map(flag -> flag.longName).toList();
    assertThat(Usage.help()).contains(names);
    assertThat(Usage.completion()).contains(names).doesNotContain("+o default");
    assertThat(Files.readString(Path.of("../docs/command-line.md"))).contains(names);
  }

  private void project(String json) throws IOException {
    Files.writeString(folder.resolve("pyrotest.json"), json);
  }

  private RunOptions options(String line) throws UsageException {
    Arguments arguments = ArgumentParser.parse(List.of(line.split(" ")));
    ProjectDefaults.apply(arguments, folder);
    OutputStream nowhere = OutputStream.nullOutputStream();
    return RunSettings.of(
        arguments, new Surroundings(folder, Map.of(), nowhere, nowhere, false, "pyrotest"));
  }
}
