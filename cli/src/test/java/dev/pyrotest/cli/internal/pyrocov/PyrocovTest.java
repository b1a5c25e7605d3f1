package dev.pyrotest.cli.internal.pyrocov;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The command in this process. In its arguments, {@code @} stands for a temporary folder. */
class PyrocovTest {
  private static final String A =
      "SF:a.c\nBRDA:1,0,0,1\nBRDA:1,0,1,0\nDA:1,1\nDA:2,1\nDA:3,0\nend_of_record\n";
  private static final String B = "SF:b.c\nDA:1,1\nend_of_record\n";
  private static final String SCRIPT = "#!/usr/bin/env pyro\necho 1;\n";

  @TempDir Path folder;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final StringWriter err = new StringWriter();

  @BeforeEach
  void writeFiles() throws IOException {
    Files.writeString(folder.resolve("a.lcov"), A);
    Files.writeString(folder.resolve("b.lcov"), B);
    Files.writeString(folder.resolve("bad.lcov"), "SF:a.c\nDA:1\n");
    Files.writeString(folder.resolve("empty.exec"), "");
    Files.writeString(folder.resolve("cut.lcov"), "SF:c.c\nDA:1,1\n");
    Files.writeString(
        folder.resolve("test.lcov"), "SF:t.pyro\nFN:1,$test_a\nDA:1,1\nend_of_record\n");
    Files.writeString(folder.resolve("main.pyro"), SCRIPT);
    Files.writeString(folder.resolve("tool"), SCRIPT);
    Files.writeString(folder.resolve("bare"), "echo 1;");
  }

  @Test
  void twoTracefilesAreMergedAndNeitherIsAnOutput() {
    assertThat(run("@/a.lcov @/b.lcov")).isZero();

    assertThat(out.toString(UTF_8)).containsPattern("TOTAL +3 +1 +75% +1/2");
    assertThat(folder.resolve("a.lcov")).hasContent(A);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "--show-missing                       | name a coverage file",
        "@/main.pyro @/a.lcov                 | is a script. To measure it, name the output first",
        "@/tool @/main.pyro                   | is a script. To measure it, name the output first",
        "@/bare @/main.pyro                   | is a script. To measure it, name the output first",
        "@/bare @/a.lcov                      | is a script. To measure it, name the output first",
        "@/a.lcov @/b.lcov @/main.pyro        | is a script. To measure it, name the output first",
        "@/a.lcov @/main.pyro @/a.lcov        | it is also an input",
        "@/a.lcov --output @/./a.lcov         | it is also an input",
        "@/a.lcov --json-file @/main.pyro     | must not take the place of a .pyro file",
        "@/a.lcov --html @/b.lcov             | is not a folder",
        "@/out.lcov @/missing.pyro            | missing.pyro: no such file",
        "@/missing.lcov                       | missing.lcov: no such file or folder",
        "@                                    | it is a folder",
        "@/a.lcov @/bad.lcov                  | bad.lcov:2: DA has no count",
        "@/empty.exec                         | name the classes that it measured with --classes",
        "@/empty.exec --classes @             | the JaCoCo data is empty",
        "@/a.lcov --exlude x                  | Did you mean --exclude?",
        "@/a.lcov --exclude --show-missing    | --exclude needs a value",
        "@/a.lcov --exclude=                  | --exclude needs a value",
        "@/a.lcov --no-functions=no           | --no-functions takes no value",
        "@/a.lcov --no-jit                    | --no-jit is for measuring a script",
        "@/a.lcov --sources @/none            | none is not a folder",
        "--use-aot --no-jit - @/main.pyro     | rule each other out",
        "--pyro x --legacy-names - @/main.pyro | rule each other out",
        "@/a.lcov --fail-under 100.1          | takes a percentage from 0 to 100, not '100.1'",
        "@/a.lcov --fail-under NaN            | takes a percentage from 0 to 100, not 'NaN'",
        "@/a.lcov --map-path /ci              | --map-path takes OLD=NEW",
        "@/a.lcov --allow-empty-diff          | needs --diff",
        "@/a.lcov --diff=--output=x           | that is not a revision"
      })
  void aMistakeIsExplainedAndHarmsNoFile(String arguments, String message) {
    assertThat(run(arguments)).isEqualTo(2);

    assertThat(err.toString()).startsWith("pyrocov: ").contains(message);
    assertThat(out.toString(UTF_8)).isEmpty();
    assertThat(folder.resolve("a.lcov")).hasContent(A);
    assertThat(folder.resolve("b.lcov")).hasContent(B);
    assertThat(folder.resolve("main.pyro")).hasContent(SCRIPT);
    assertThat(folder.resolve("tool")).hasContent(SCRIPT);
    assertThat(folder.resolve("bare")).hasContent("echo 1;");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--fail-under 75%                       | 0 | ''",
        "--fail-under 75.01                     | 1 | line coverage is 75% (3 of 4), below the required 75.01%",
        "--fail-under-branches=50               | 0 | ''",
        "--fail-under-branches 51               | 1 | branch coverage is 50% (1 of 2)",
        "--fail-under-per-file 67               | 1 | line coverage of a.c is 66.66% (2 of 3)",
        "--fail-under-branches 0 --include b    | 1 | there is no data for branch coverage",
        "--fail-under 0 --include c             | 1 | there is no data for line coverage",
        "--fail-under-per-file 0 --include c    | 1 | there is no data for line coverage per file",
        "@/cut.lcov --fail-under 1              | 1 | no threshold can pass, because",
        "@/cut.lcov                             | 0 | may have been cut short",
        "@/test.lcov --fail-under 1             | 0 | warning: the threshold counts test files (t.pyro)",
        "--map-path /ci=.                       | 0 | warning: --map-path /ci=. matches no file",
        "--exclude tests/                       | 0 | warning: --exclude tests/ matches no file"
      })
  void thresholdsGoByExactCountsAndNoDataNeverPasses(String options, int code, String message) {
    assertThat(run("@/a.lcov @/b.lcov --json-file @/out.json " + options)).isEqualTo(code);

    assertThat(err.toString()).contains(message);
    assertThat(folder.resolve("out.json")).isNotEmptyFile();
  }

  @Test
  void noOldReportSurvivesARunThatFails() throws IOException {
    String reports = " --json-file @/out.json --html @/html";
    assertThat(run("@/a.lcov" + reports)).isZero();
    Path notes = Files.writeString(folder.resolve("html/files/notes.html"), "mine");

    assertThat(run("@/bad.lcov" + reports)).isEqualTo(2);

    assertThat(folder.resolve("out.json")).doesNotExist();
    try (Stream<Path> left = Files.walk(folder.resolve("html"))) {
      assertThat(left.filter(Files::isRegularFile)).containsExactly(notes);
    }
  }

  @Test
  void aPyroSourceSaysWhereFunctionsEndAndWhatBranchesMean() throws IOException {
    Files.writeString(
        folder.resolve("f.pyro"), "def f(a) {\n  return a && a ?? 1;\n}\nf(false);\n");
    Files.writeString(
        folder.resolve("f.lcov"),
        "SF:f.pyro;FN:1,f;FNDA:1,f;BRDA:2,0,0,0;BRDA:2,0,1,1;BRDA:2,1,0,0;BRDA:2,1,1,1;DA:2,1;DA:4,1;end_of_record"
            .replace(';', '\n'));

    assertThat(run("@/f.lcov --html @/html")).isZero();

    assertThat(out.toString(UTF_8)).containsPattern("\n  f +1 +0 +100%");
    try (Stream<Path> pages = Files.list(folder.resolve("html/files"))) {
      assertThat(pages.filter(page -> page.toString().endsWith(".html")).findFirst().orElseThrow())
          .content(UTF_8)
          .contains(
              "the right side of the &amp;&amp; never ran", "the right side of the ?? never ran");
    }
  }

  @Test
  void aSummaryThatCannotBeWrittenIsAnError() throws IOException {
    OutputStream closed = OutputStream.nullOutputStream();
    closed.close();
    Pyrocov command = new Pyrocov(InputStream.nullInputStream(), closed, new PrintWriter(err));

    assertThat(command.run(List.of(folder + "/a.lcov"))).isEqualTo(2);
    assertThat(err.toString()).contains("cannot write to standard output");
  }

  @Test
  void theFirstReleasesTracefileOpensWholeAndGivesItsReports() throws IOException {
    Path old = Path.of("src/test/resources/release-0.1.0");

    assertThat(run(old + "/coverage.lcov --json-file @/new.json -o @/new.lcov --fail-under 1"))
        .isZero();

    assertThat(out.toString(UTF_8)).isEqualTo(Files.readString(old.resolve("summary.txt")));
    assertThat(folder.resolve("new.json")).hasSameTextualContentAs(old.resolve("coverage.json"));
    assertThat(Files.readString(folder.resolve("new.lcov")).replaceAll("FN:\\d+", "FN:"))
        .isEqualTo(Files.readString(old.resolve("coverage.lcov")).replaceAll("FN:\\d+", "FN:"));
  }

  private int run(String arguments) {
    List<String> words =
        Stream.of(arguments.split(" ")).map(word -> word.replace("@", folder.toString())).toList();
    return new Pyrocov(InputStream.nullInputStream(), out, new PrintWriter(err)).run(words);
  }
}
