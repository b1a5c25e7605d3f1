package dev.pyrotest.reporters.coverage.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pyrotest.coverage.CoverageResult;
import dev.pyrotest.coverage.MissedBranches;
import dev.pyrotest.coverage.SourceResolver;
import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.lcov.FileCoverage;
import dev.pyrotest.runner.event.FileRecord;
import dev.pyrotest.support.DisplayText;
import dev.pyrotest.support.IoErrors;
import dev.pyrotest.support.PackagedFiles;
import dev.pyrotest.support.ReportFile;
import dev.pyrotest.support.ReportFiles;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Writes {@code index.html}, and under {@code files/} a page for each source file. The index goes
 * first and comes back last, so a report that has one is whole. Other files in the folder are left
 * alone.
 */
public final class HtmlReport {
  private static final String PAGES = "files";
  private static final List<String> ASSETS = List.of("report.css", "report.js");
  private static final Pattern PAGE_NAME = Pattern.compile("[\\w.-]*\\.[0-9a-f]{16}\\.html");
  private static final int MAX_NAME = 80;

  private final Path pages;
  private final ReportFile index;

  /** Adds the report in {@code folder} to a run's reports, which checks its path. */
  public HtmlReport(Path folder, ReportFiles reports) throws IOException {
    this.pages = folder.resolve(PAGES);
    this.index = reports.add(folder.resolve("index.html"));
    for (String asset : ASSETS) {
      reports.add(pages.resolve(asset));
    }
  }

  /** Removes an earlier run's pages. Call it after {@link ReportFiles#start()}. */
  public void removeStale() throws IOException {
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(pages)) {
      for (Path entry : entries) {
        if (PAGE_NAME.matcher(entry.getFileName().toString()).matches()) {
          Files.delete(entry);
        }
      }
    } catch (IOException e) {
      throw new IOException("cannot clear " + pages + ": " + IoErrors.cause(e), e);
    }
  }

  /**
   * Writes the pages.
   *
   * @param since the revision, if the coverage is of the lines changed since one
   * @param tests the files of the run, for the lines of each test; or none
   * @param warnings told if some sources could not be read
   */
  public void write(
      CoverageResult result,
      @Nullable String since,
      List<FileRecord> tests,
      Consumer<String> warnings)
      throws IOException {
    Coverage coverage = result.counts();
    SourceResolver sources = result.sources();
    TestChooser chooser = new TestChooser(tests);
    List<String> unread = new ArrayList<>();
    for (FileCoverage file : coverage.files()) {
      boolean stale = sources.isStale(file.path());
      String source = stale ? null : sources.text(file.path());
      if (source == null && !stale) {
        unread.add(file.path());
      }
      SourcePage page =
          new SourcePage(
              file,
              source,
              stale,
              stale ? Map.of() : MissedBranches.explain(file, sources),
              chooser.forSource(file.path()));
      ReportFile.at(pages.resolve(pageName(file.path()))).write(page::writeTo);
    }
    for (String asset : ASSETS) {
      byte[] content = Objects.requireNonNull(PackagedFiles.read(HtmlReport.class, asset));
      ReportFile.at(pages.resolve(asset)).write(out -> out.write(new String(content, UTF_8)));
    }
    index.write(out -> index(coverage, since, chooser.forIndex(coverage.files()), out));
    if (!unread.isEmpty()) {
      warnings.accept(
          "the HTML report lacks the source of "
              + DisplayText.firstAndMore(unread)
              + ": run pyrocov in the project's folder, or use --sources or --map-path");
    }
  }

  private static void index(Coverage coverage, @Nullable String since, String chooser, Writer out)
      throws IOException {
    String title = since == null ? "Coverage" : "Coverage of changes since " + since;
    String filter =
        "<input id=\"filter\" type=\"search\" placeholder=\"Filter files (/)\""
            + " aria-label=\"Filter files\">"
            + "<label><input id=\"incomplete\" type=\"checkbox\"> Hide fully covered</label>";
    out.write(Html.start(title, PAGES + "/", Html.escape(title), chooser + filter));
    out.write(Html.totals(coverage.lineTally(), coverage.functionTally(), coverage.branchTally()));
    out.write("<table class=\"list\" id=\"files\">");
    out.write(Html.tableHead("File", "#Missed lines", "Lines", "Functions", "Branches"));
    out.write("<tbody>\n");
    List<FileCoverage> files = coverage.files();
    for (FileCoverage file : files) {
      boolean complete =
          file.lineTally().plus(file.functionTally()).plus(file.branchTally()).missed() == 0;
      boolean neverRan = file.lineTally().hit() == 0;
      out.write(complete ? "<tr class=\"complete\">" : neverRan ? "<tr class=\"never\">" : "<tr>");
      out.write("<td><a href=\"" + PAGES + "/" + pageName(file.path()) + "\" title=\"");
      out.write(Html.escape(file.path()) + "\">" + Html.path(file.path()) + "</a>");
      out.write(neverRan ? " <em>never ran</em></td>" : "</td>");
      out.write(Html.numberCell(file.lineTally().missed()) + Html.cell(file.lineTally()));
      out.write(Html.cell(file.functionTally()) + Html.cell(file.branchTally()) + "</tr>\n");
    }
    out.write("</tbody></table>\n");
    out.write("<footer id=\"shown\">" + DisplayText.count(files.size(), "file") + "</footer>\n");
    out.write(Html.end());
  }

  /** Returns a name that is the same in every run, and safe in a URL and on any file system. */
  private static String pageName(String path) {
    String name = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    String safe = name.replaceAll("^\\.|[^\\w.-]", "_");
    String hash = UUID.nameUUIDFromBytes(path.getBytes(UTF_8)).toString().replace("-", "");
    return safe.substring(0, Math.min(safe.length(), MAX_NAME))
        + "."
        + hash.substring(16)
        + ".html";
  }
}
