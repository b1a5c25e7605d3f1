package dev.pyrotest.reporters.coverage.html;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pyrotest.coverage.CoverageResult;
import dev.pyrotest.coverage.SourceResolver;
import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.lcov.FileCoverage;
import dev.pyrotest.support.ReportFiles;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HtmlTest {
  private static final String MARKUP = "<img src=x onerror='alert(1)'>";

  @Test
  void namesAndSourceStayTextAndMissesAreExplained() throws IOException {
    FileCoverage file = new Coverage().file(MARKUP + ".py");
    file.addFunction(MARKUP, 1, 0, 1);
    file.addLine(1, 1);
    file.addBranch(1, "0", MARKUP, 0);
    file.addBranch(1, 0, 0, -1);
    file.addLine(4_000_000_000L, 0);
    StringWriter page = new StringWriter();

    new SourcePage(file, MARKUP + " # " + MARKUP + "\n", false, Map.of(), "").writeTo(page);

    assertThat(page.toString())
        .doesNotContain("<img")
        .contains(
            "2 of 2 branches missed: branch 1 was never reached; “&lt;img",
            "<tr id=\"L4000000000\" class=\"miss stop\">");
  }

  @Test
  void everyFileGetsItsOwnPageInsideTheFolder(@TempDir Path folder) throws IOException {
    Coverage coverage = new Coverage();
    List<String> paths =
        List.of(
            "a/x.c", "b/x.c", "b/X.c", "../../up.c", "C:\\w\\" + "long".repeat(99), "..", MARKUP);
    paths.forEach(path -> coverage.file(path).addLine(1, 1));
    List<String> warnings = new ArrayList<>();

    new HtmlReport(folder, new ReportFiles(List.of()))
        .write(
            new CoverageResult(coverage, new SourceResolver(folder), Map.of(), List.of()),
            null,
            List.of(),
            warnings::add);

    String index = Files.readString(folder.resolve("index.html"));
    try (Stream<Path> files = Files.list(folder.resolve("files"))) {
      assertThat(files)
          .hasSize(paths.size() + 2)
          .allMatch(file -> index.contains("\"files/" + file.getFileName() + "\""));
    }
    assertThat(index).doesNotContain("<img", "http");
    assertThat(warnings).singleElement().asString().contains("lacks the source of .. and 6 more");
  }

  @Test
  void aTokenThatSpansLinesIsColouredOnEach() {
    assertThat(Highlighter.lines("a.pyro", "var s = `a\\\n#b`; # 1\n"))
        .containsExactly(
            "<span class=\"k\">var</span> s = <span class=\"s\">`a\\</span>",
            "<span class=\"s\">#b`</span>; <span class=\"c\"># 1</span>");
  }

  @Test
  void highlightingNeverChangesTheText() {
    Random random = new Random(3);
    String alphabet = "\"\"'`\\/*#\n\n<& if1";
    for (int i = 0; i < 2000; i++) {
      StringBuilder text = new StringBuilder();
      random
          .ints(random.nextInt(30), 0, alphabet.length())
          .forEach(at -> text.append(alphabet.charAt(at)));
      String path = List.of("a.pyro", "a.py", "a.rs", "a.c").get(i % 4);

      assertThat(Highlighter.lines(path, text.toString()))
          .map(line -> line.replaceAll("<[^>]*>", ""))
          .as(text.toString())
          .isEqualTo(text.toString().lines().map(Html::escape).toList());
    }
  }
}
