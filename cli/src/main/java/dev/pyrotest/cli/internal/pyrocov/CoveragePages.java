package dev.pyrotest.cli.internal.pyrocov;

import dev.pyrotest.coverage.PyroSources;
import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.lcov.tools.SourceFinder;
import dev.pyrotest.reporters.coverage.html.HtmlReport;
import dev.pyrotest.support.ReportFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The HTML report of either command, with Pyro's own words for the branches that were missed. */
public final class CoveragePages {
  private final HtmlReport report;

  /** Adds the report in {@code folder} to a run's reports, which checks its path. */
  public CoveragePages(Path folder, ReportFiles reports) throws IOException {
    report = new HtmlReport(folder, reports);
  }

  /** Removes an earlier run's pages. Call it after {@link ReportFiles#start()}. */
  public void removeStale() throws IOException {
    report.removeStale();
  }

  /** Writes the pages of coverage whose paths are relative to {@code directory}. */
  public void write(Coverage coverage, Path directory, Consumer<String> warnings)
      throws IOException {
    write(coverage, null, new SourceFinder(List.of(directory)), warnings);
  }

  void write(
      Coverage coverage, @Nullable String since, SourceFinder sources, Consumer<String> warnings)
      throws IOException {
    report.write(coverage, since, sources, new PyroSources(sources)::misses, warnings);
  }
}
