package dev.pyrotest.cli.internal.pyrocov;

import dev.pyrotest.coverage.CoverageResult;
import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.lcov.tools.SummaryTable;
import dev.pyrotest.reporters.coverage.CoberturaXml;
import dev.pyrotest.reporters.coverage.CoverageJson;
import dev.pyrotest.reporters.coverage.CoverageMarkdown;
import dev.pyrotest.reporters.coverage.html.HtmlReport;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.support.ReportFile;
import dev.pyrotest.support.ReportFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The report files and the summary that a command line asks for. */
final class Outputs {
  private final RunOptions options;
  private final Map<ReportFile, Option> reports = new LinkedHashMap<>();
  private final @Nullable HtmlReport html;

  /**
   * Checks every path, and removes the reports of an earlier run.
   *
   * @param inputs files that no report may replace
   * @param lcov where a script's LCOV goes, besides {@code --output}
   */
  Outputs(RunOptions options, List<Path> inputs, @Nullable Path lcov) throws IOException {
    this.options = options;
    ReportFiles files = new ReportFiles(inputs);
    if (lcov != null) {
      reports.put(files.add(lcov), Option.LCOV_FILE);
    }
    for (Option format :
        List.of(Option.LCOV_FILE, Option.COVERAGE_JSON, Option.MARKDOWN, Option.COBERTURA)) {
      Path path = options.path(format);
      if (path != null) {
        reports.put(files.add(path), format);
      }
    }
    Path folder = options.path(Option.HTML);
    html = folder == null ? null : new HtmlReport(folder, files);
    files.start();
    if (html != null) {
      html.removeStale();
    }
  }

  /** Writes the report files. */
  void write(CoverageResult result, Consumer<String> warnings) throws IOException {
    String since = options.text(Option.DIFF);
    for (Map.Entry<ReportFile, Option> report : reports.entrySet()) {
      report
          .getKey()
          .write(
              out -> {
                switch (report.getValue()) {
                  case COVERAGE_JSON -> CoverageJson.write(result.counts(), out);
                  case MARKDOWN -> CoverageMarkdown.write(result.counts(), since, out);
                  case COBERTURA -> CoberturaXml.write(result, System.currentTimeMillis(), out);
                  default -> result.writeLcov(out);
                }
              });
    }
    if (html != null) {
      html.write(result, since, List.of(), warnings);
    }
  }

  /** Prints the summary, unless standard output is taken by a report. */
  void summarise(Coverage coverage, OutputStream out) throws IOException {
    for (ReportFile report : reports.keySet()) {
      if (report.isStandardOutput()) {
        return;
      }
    }
    boolean missing = options.has(Option.SHOW_MISSING);
    SummaryTable.render(
        coverage,
        new SummaryTable.Columns(!options.has(Option.NO_FUNCTIONS), missing, missing),
        out);
    out.flush();
  }
}
