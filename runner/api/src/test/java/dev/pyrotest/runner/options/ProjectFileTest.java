package dev.pyrotest.runner.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProjectFileTest {
  @TempDir Path root;

  private ProjectFile read(String json, Charset charset) throws Exception {
    Files.writeString(root.resolve("pyrotest.json"), json, charset);
    return ProjectFile.find(new OptionValues(), root);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsEveryKeyAfterAByteOrderMark(String charset) throws Exception {
    String json =
        """
        {"$schema": "s.json", "tests": ["tests"], "import_roots": "src", "defines": {"is_ci": true, "n": 3},
         "options": {"timeout": 1.5, "--fail_fast": true, "exclude": ["a", "b"]}}
        """;

    ProjectFile project = read("\uFEFF" + json.replace("\n", "\r\n"), Charset.forName(charset));

    assertThat(project.values().values)
        .isEqualTo(
            Map.of(
                Option.TEST, List.of("tests"),
                Option.IMPORT_ROOT, List.of("src"),
                Option.DEFINE, List.of("is_ci=true", "n=3"),
                Option.TIMEOUT, List.of("1.5"),
                Option.FAIL_FAST, List.of("true"),
                Option.EXCLUDE, List.of("a", "b")));
  }

  @Test
  void aFolderNeedNotHaveOne() throws Exception {
    assertThat(ProjectFile.find(new OptionValues(), root)).isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"test": []}                | unknown key "test"; did you mean "tests"?
          []                          | must be a JSON object
          ''                          | must be a JSON object
          {"options": {"update-snapshots": true}} | only for the command line
          {"tests": [1]}              | must be a path or a list of paths
          {"defines": {"a": null}}    | "a" must be a string, a number, true or false
          {"tests": [], "tests": []}  | Duplicate
          {"tests": [],}              | not valid JSON
          {"tests": [                 | not valid JSON
          {} {}                       | more text
          """)
  void aMistakeIsRefusedWithItsLine(String json, String message) {
    assertThatThrownBy(() -> read(json, StandardCharsets.UTF_8))
        .isInstanceOf(UsageException.class)
        .hasMessageStartingWith("pyrotest.json:1: ")
        .hasMessageContaining(message)
        .hasMessageNotContaining("Feature");
  }

  @Test
  void oneThatNamesSourcesIsFoundFromBelow() throws Exception {
    Path below = Files.createDirectories(root.resolve("tests/unit"));
    read("{\"tests\": [\"tests\"]}", StandardCharsets.UTF_8);
    assertThat(RunOptions.of(below).workingDirectory()).isEqualTo(below);

    read("{\"sources\": [\"src\"], \"tests\": [\"tests\"]}", StandardCharsets.UTF_16);
    assertThat(RunOptions.of(below).workingDirectory()).isEqualTo(root);
    assertThat(RunOptions.of(below).paths()).containsExactly("tests/unit");
    RunOptions typed = RunOptions.of(below, "a.pyro:3", "--json-file", "../out.json");
    assertThat(typed.paths()).containsExactly("tests/unit/a.pyro:3");
    assertThat(typed.path(Option.JSON_FILE)).isEqualTo(root.resolve("tests/out.json"));
    assertThat(typed.importRoots()).containsExactly("src");
  }
}
