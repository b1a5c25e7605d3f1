package dev.pyrotest.reporters.coverage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pyrotest.coverage.CoverageResult;
import dev.pyrotest.coverage.SourceResolver;
import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.lcov.FileCoverage;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class FormatsTest {
  private static final String AWKWARD = "a|<b>&\"`_x_\u001b.c";

  private final Coverage coverage = new Coverage();
  private final StringWriter out = new StringWriter();

  FormatsTest() {
    FileCoverage file = coverage.file("/shop/src/cart.c");
    file.addFunction("add", 1, 3, 4);
    file.addLine(2, 4);
    file.addLine(3, 0);
    file.addBranch(2, 0, 0, 4);
    file.addBranch(2, 0, 1, 0);
    coverage.file(AWKWARD).addLine(1, 1);
  }

  @Test
  void jsonHasTotalsFilesAndFunctions() throws IOException {
    CoverageJson.write(coverage, out);

    assertThat(out.toString().replaceAll("\\s", "").replace('"', '\''))
        .startsWith(
            "{'schema_version':1,'totals':{'files':2,'lines_found':3,'lines_hit':2,"
                + "'functions_found':1,'functions_hit':1,'branches_found':2,'branches_hit':1},")
        .contains(
            "'missed_lines':[3],'functions':[{'name':'add','line':1,'calls':4,"
                + "'lines_found':2,'lines_hit':1,'branches_found':2,'branches_hit':1}]",
            "'file':'a|<b>&\\'`_x_\\u001B.c'");
  }

  @Test
  void coberturaIsWellFormedAndRelativeToTheProject() throws Exception {
    CoberturaXml.write(
        new CoverageResult(coverage, new SourceResolver(Path.of("/shop")), Map.of(), List.of()),
        0,
        out);

    Document xml =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(out.toString())));
    assertThat(at(xml, "/coverage/@line-rate")).isEqualTo("0.6667");
    assertThat(at(xml, "//package[@name='src']//class/@filename")).isEqualTo("src/cart.c");
    assertThat(at(xml, "//class/lines/line[@number=2]/@condition-coverage")).isEqualTo("50% (1/2)");
    assertThat(at(xml, "//package[@name='.']//class/@filename")).isEqualTo("a|<b>&\"`_x_␛.c");
  }

  @Test
  void markdownPutsTheWorstFileFirstAndKeepsNamesAsText() throws IOException {
    CoverageMarkdown.write(coverage, "main", out);

    assertThat(out.toString())
        .startsWith("## Coverage of changes since `main`: 67%\n")
        .endsWith(
            """
            | **TOTAL** | 2/3 (67%) | 1/1 (100%) | 1/2 (50%) |  |  |
            | `/shop/src/cart.c` | 1/2 (50%) | 1/1 (100%) | 1/2 (50%) | 3 | 2 |
            | <code>a&#124;&#60;b&#62;&#38;"&#96;&#95;x&#95;␛.c</code> | 1/1 (100%) | - | - |  |  |
            """);
  }

  @Test
  void markdownFitsInOneComment() throws IOException {
    for (int i = 0; i < 5000; i++) {
      coverage.file("src/file" + i).addLine(1, 0);
    }

    CoverageMarkdown.write(coverage, null, out);

    assertThat(out.toString())
        .hasSizeLessThan(65_536)
        .contains("2/5003", "Not listed, but in the total");
  }

  private static String at(Document xml, String path) throws XPathExpressionException {
    return XPathFactory.newInstance().newXPath().evaluate(path, xml);
  }

  @Test
  void theCompactTableHasOneShortRowForEachFile() {
    coverage.retain(path -> !path.equals(AWKWARD));
    assertThat(CompactTable.of(coverage))
        .isEqualTo(
            """
            File              Lines  Branches  Missing
            /shop/src/cart.c    50%       50%  3; branches 2
            TOTAL               50%       50%  1 of 2 lines, 1 of 2 branches
            """);
  }

  @Test
  void coberturaNamesFromTheRepositoryAndLosesNoArm(@TempDir Path folder) throws IOException {
    Files.createDirectory(folder.resolve(".git"));
    Coverage counts = new Coverage();
    counts.file("../lib/x.rb").addLine(3, 1);
    counts.file("../lib/x.rb").addBranch(3, 0, 0, 1);
    counts.file("../lib/x.rb").addBranch(4, 0, 1, 0);
    counts.file("flat.rb").addLine(1, 1);
    SourceResolver sources = new SourceResolver(Files.createDirectory(folder.resolve("app")));

    CoberturaXml.write(new CoverageResult(counts, sources, Map.of(), List.of()), 0, out);

    assertThat(out.toString().replace('"', '\''))
        .contains(
            "<source>" + folder.toRealPath() + "</source>",
            "filename='lib/x.rb'",
            "condition-coverage='50% (1/2)'",
            "filename='app/flat.rb' line-rate='1' branch-rate='1'");
  }
}
