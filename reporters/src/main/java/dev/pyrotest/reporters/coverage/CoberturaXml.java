package dev.pyrotest.reporters.coverage;

import dev.pyrotest.coverage.CoverageResult;
import dev.pyrotest.lcov.tools.PathText;
import dev.pyrotest.coverage.SourceResolver;

import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.lcov.FileCoverage;
import dev.pyrotest.lcov.FileCoverage.Branch;
import dev.pyrotest.lcov.FileCoverage.Line;
import dev.pyrotest.lcov.Tally;
import dev.pyrotest.lcov.tools.FileAnalysis;
import dev.pyrotest.lcov.tools.FileAnalysis.FunctionTally;
import dev.pyrotest.support.DisplayText;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Coverage as Cobertura XML, for GitLab and Jenkins. A folder is a package, and a file a class. */
public final class CoberturaXml {
  private static final int RATE_DIGITS = 4;

  private final XMLStreamWriter xml;
  private final SourceResolver sources;

  /** Ends in a slash. GitLab finds a file only if its name is relative to the repository. */
  private final String root;
  private int depth;

  private CoberturaXml(XMLStreamWriter xml, CoverageResult result) {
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
  public static void write(CoverageResult result, long timestamp, Writer out)
      throws IOException {
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out);
      new CoberturaXml(xml, result).document(result.counts(), timestamp);
      xml.flush();
    } catch (XMLStreamException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
    }
    out.write('\n');
  }

  private void document(Coverage coverage, long timestamp) throws XMLStreamException {
    xml.writeStartDocument("UTF-8", "1.0");
    Tally lines = coverage.lineTally();
    Tally branches = coverage.branchTally();
    open("coverage");
    rates(lines, branches);
    attribute("lines-covered", lines.hit());
    attribute("lines-valid", lines.found());
    attribute("branches-covered", branches.hit());
    attribute("branches-valid", branches.found());
    attribute("version", "pyrocov");
    attribute("timestamp", timestamp);
    open("sources");
    indent();
    xml.writeStartElement("source");
    xml.writeCharacters(legal(PathText.absolute("", root)));
    xml.writeEndElement();
    close();
    open("packages");
    for (Map.Entry<String, List<FileCoverage>> folder : byFolder(coverage).entrySet()) {
      folder(folder.getKey(), folder.getValue());
    }
    close();
    close();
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
    open("package");
    attribute("name", name);
    rates(
        files.stream().map(FileCoverage::lineTally).reduce(Tally.NONE, Tally::plus),
        files.stream().map(FileCoverage::branchTally).reduce(Tally.NONE, Tally::plus));
    open("classes");
    for (FileCoverage file : files) {
      file(file);
    }
    close();
    close();
  }

  private void file(FileCoverage file) throws XMLStreamException {
    String path = nameOf(file);
    open("class");
    attribute("name", path.substring(path.lastIndexOf('/') + 1));
    attribute("filename", path);
    rates(file.lineTally(), file.branchTally());
    open("methods");
    for (FunctionTally function : FileAnalysis.functions(file)) {
      method(function);
    }
    close();
    open("lines");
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
    close();
    close();
  }

  /** As in other converters, a method holds one line, its first, with the number of calls. */
  private void method(FunctionTally row) throws XMLStreamException {
    open("method");
    attribute("name", row.function().name());
    attribute("signature", "");
    rates(row.lines(), row.branches());
    open("lines");
    if (row.function().startLine() > 0) {
      line(row.function().startLine(), row.function().count(), Tally.NONE);
    }
    close();
    close();
  }

  private void line(long number, long hits, Tally arms) throws XMLStreamException {
    indent();
    xml.writeEmptyElement("line");
    attribute("number", number);
    attribute("hits", hits);
    attribute("branch", arms.found() > 0);
    if (arms.found() > 0) {
      attribute(
          "condition-coverage", arms.percent() + "% (" + arms.hit() + "/" + arms.found() + ")");
    }
  }

  private void rates(Tally lines, Tally branches) throws XMLStreamException {
    attribute("line-rate", rate(lines));
    attribute("branch-rate", branches.found() == 0 ? "1" : rate(branches));
    attribute("complexity", 0);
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

  private void attribute(String name, Object value) throws XMLStreamException {
    xml.writeAttribute(name, legal(value.toString()));
  }

  /** XML 1.0 forbids most control characters and two noncharacters, even as references. */
  private static String legal(String text) {
    return DisplayText.printable(text).replace('\uFFFE', '\uFFFD').replace('\uFFFF', '\uFFFD');
  }

  private void open(String element) throws XMLStreamException {
    indent();
    xml.writeStartElement(element);
    depth++;
  }

  private void close() throws XMLStreamException {
    depth--;
    indent();
    xml.writeEndElement();
  }

  private void indent() throws XMLStreamException {
    xml.writeCharacters("\n" + " ".repeat(depth));
  }
}
