package dev.pyrotest.reporters.coverage;

import dev.pyrotest.coverage.CoverageResult;
import dev.pyrotest.coverage.SourceResolver;
import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.lcov.FileCoverage;
import dev.pyrotest.lcov.FileCoverage.Branch;
import dev.pyrotest.lcov.FileCoverage.Line;
import dev.pyrotest.lcov.Tally;
import dev.pyrotest.lcov.tools.FileAnalysis;
import dev.pyrotest.lcov.tools.FileAnalysis.FunctionTally;
import dev.pyrotest.lcov.tools.PathText;
import dev.pyrotest.reporters.internal.XmlWriter;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.xml.stream.XMLStreamException;

/** Coverage as Cobertura XML, for GitLab and Jenkins. A folder is a package, and a file a class. */
public final class CoberturaXml {
  private static final int RATE_DIGITS = 4;

  private final XmlWriter xml;
  private final SourceResolver sources;

  /** Ends in a slash. GitLab finds a file only if its name is relative to the repository. */
  private final String root;

  private CoberturaXml(XmlWriter xml, CoverageResult result) {
    this.xml = xml;
    sources = result.sources();
    Path top = SourceResolver.workTreeOf(sources.directory());
    String folder = (top == null ? sources.directory() : top).toString();
    // Without a repository, the root is as far up as the relative paths go.
    for (FileCoverage file : top == null ? result.counts().files() : List.<FileCoverage>of()) {
      String path = sources.identity(file.path());
      while (file.path().startsWith("..") && !path.startsWith(withSlash(folder))) {
        folder = PathText.absolute(folder, "..");
      }
    }
    root = withSlash(folder);
  }

  private static String withSlash(String folder) {
    String absolute = PathText.absolute("", folder);
    return absolute.endsWith("/") ? absolute : absolute + "/";
  }

  /** A file that only a link brings into the repository keeps the name of the link. */
  private String nameOf(FileCoverage file) {
    String spelled = PathText.absolute(sources.directory().toString(), file.path());
    String real = sources.identity(file.path());
    String path = real.startsWith(root) ? real : spelled;
    return path.startsWith(root) ? path.substring(root.length()) : path;
  }

  /**
   * Writes the report.
   *
   * @param timestamp in milliseconds since 1970
   */
  public static void write(CoverageResult result, long timestamp, Writer out) throws IOException {
    XmlWriter.write(out, xml -> new CoberturaXml(xml, result).document(result.counts(), timestamp));
  }

  private void document(Coverage coverage, long timestamp) throws XMLStreamException {
    Tally lines = coverage.lineTally();
    Tally branches = coverage.branchTally();
    xml.open("coverage");
    rates(lines, branches);
    xml.attribute("lines-covered", lines.hit());
    xml.attribute("lines-valid", lines.found());
    xml.attribute("branches-covered", branches.hit());
    xml.attribute("branches-valid", branches.found());
    xml.attribute("version", "pyrocov");
    xml.attribute("timestamp", timestamp);
    xml.open("sources");
    xml.open("source").text(PathText.absolute("", root)).close();
    xml.close();
    xml.open("packages");
    for (Map.Entry<String, List<FileCoverage>> folder : byFolder(coverage).entrySet()) {
      folder(folder.getKey(), folder.getValue());
    }
    xml.close();
    xml.close();
  }

  private Map<String, List<FileCoverage>> byFolder(Coverage coverage) {
    Map<String, List<FileCoverage>> folders = new TreeMap<>();
    for (FileCoverage file : coverage.files()) {
      String path = nameOf(file);
      int slash = path.lastIndexOf('/');
      String name = slash <= 0 ? "." : path.substring(0, slash).replace('/', '.');
      folders.computeIfAbsent(name, unused -> new ArrayList<>()).add(file);
    }
    return folders;
  }

  private void folder(String name, List<FileCoverage> files) throws XMLStreamException {
    xml.open("package");
    xml.attribute("name", name);
    rates(
        files.stream().map(FileCoverage::lineTally).reduce(Tally.NONE, Tally::plus),
        files.stream().map(FileCoverage::branchTally).reduce(Tally.NONE, Tally::plus));
    xml.open("classes");
    for (FileCoverage file : files) {
      file(file);
    }
    xml.close();
    xml.close();
  }

  private void file(FileCoverage file) throws XMLStreamException {
    String path = nameOf(file);
    xml.open("class");
    xml.attribute("name", path.substring(path.lastIndexOf('/') + 1));
    xml.attribute("filename", path);
    rates(file.lineTally(), file.branchTally());
    xml.open("methods");
    for (FunctionTally function : FileAnalysis.functions(file)) {
      method(function);
    }
    xml.close();
    xml.open("lines");
    // An arm on a line without a count goes to the line before it that has one, or to the first.
    List<Line> lines = file.lines();
    List<Branch> arms = file.branches();
    for (int i = 0, to = 0; i < lines.size(); i++) {
      int from = to;
      long next = i + 1 < lines.size() ? lines.get(i + 1).number() : Long.MAX_VALUE;
      while (to < arms.size() && arms.get(to).line() < next) {
        to++;
      }
      line(lines.get(i).number(), lines.get(i).count(), FileAnalysis.tally(arms.subList(from, to)));
    }
    xml.close();
    xml.close();
  }

  /** As in other converters, a method holds one line, its first, with the number of calls. */
  private void method(FunctionTally row) throws XMLStreamException {
    xml.open("method");
    xml.attribute("name", row.function().name());
    xml.attribute("signature", "");
    rates(row.lines(), row.branches());
    xml.open("lines");
    if (row.function().startLine() > 0) {
      line(row.function().startLine(), row.function().count(), Tally.NONE);
    }
    xml.close();
    xml.close();
  }

  private void line(long number, long hits, Tally arms) throws XMLStreamException {
    xml.empty("line");
    xml.attribute("number", number);
    xml.attribute("hits", hits);
    xml.attribute("branch", arms.found() > 0);
    if (arms.found() > 0) {
      xml.attribute(
          "condition-coverage", arms.percent() + "% (" + arms.hit() + "/" + arms.found() + ")");
    }
  }

  private void rates(Tally lines, Tally branches) throws XMLStreamException {
    xml.attribute("line-rate", rate(lines));
    xml.attribute("branch-rate", branches.found() == 0 ? "1" : rate(branches));
    xml.attribute("complexity", 0);
  }

  /** Like a percentage, a rate is 1 only when nothing was missed, and 0 when nothing was hit. */
  private static String rate(Tally tally) {
    if (tally.hit() == 0 || tally.missed() == 0) {
      return tally.hit() == 0 ? "0" : "1";
    }
    BigDecimal least = BigDecimal.ONE.movePointLeft(RATE_DIGITS);
    return BigDecimal.valueOf(tally.hit())
        .divide(BigDecimal.valueOf(tally.found()), RATE_DIGITS, RoundingMode.HALF_UP)
        .max(least)
        .min(BigDecimal.ONE.subtract(least))
        .stripTrailingZeros()
        .toPlainString();
  }
}
