package dev.pyrotest.cli.internal.pyrocov;

import dev.pyrotest.coverage.PyroSources;
import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.lcov.Lcov;
import dev.pyrotest.lcov.PathFilter;
import dev.pyrotest.lcov.tools.SourceFinder;
import dev.pyrotest.lcov.tools.SummaryTable;
import dev.pyrotest.reporters.coverage.ChangedLines;
import dev.pyrotest.reporters.coverage.CoberturaXml;
import dev.pyrotest.reporters.coverage.CoverageJson;
import dev.pyrotest.reporters.coverage.CoverageMarkdown;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.support.ReportFile;
import dev.pyrotest.support.ReportFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Everything that happens to coverage once it is read or measured: filters, then reports. */
final class Outputs {
  private interface Format {
    void write(Coverage coverage, Writer out) throws IOException;
  }

  private record Report(ReportFile file, Format format) {}

  private static final Path HERE = Path.of("");

  private final Invocation invocation;
  private final Consumer<String> warnings;
  private final @Nullable String since;
  private final SourceFinder sources;
  private final List<Report> reports = new ArrayList<>();
  private final @Nullable CoveragePages html;
  private final @Nullable ChangedLines changes;

  /**
   * Checks every path and the revision, and removes the reports of an earlier run.
   *
   * @param inputs files that no report may replace
   * @param lcov where a script's LCOV goes, besides {@code --output}
   */
  Outputs(Invocation invocation, List<Path> inputs, @Nullable Path lcov, Consumer<String> warnings)
      throws IOException {
    this.invocation = invocation;
    this.warnings = warnings;
    this.since = invocation.options().text(Option.DIFF);
    this.sources = new SourceFinder(sourceRoots(invocation));
    ReportFiles files = new ReportFiles(inputs);
    add(files, lcov, Lcov::write);
    add(files, invocation.options().path(Option.LCOV_FILE), Lcov::write);
    add(files, invocation.options().path(Option.COVERAGE_JSON), CoverageJson::write);
    add(
        files,
        invocation.options().path(Option.MARKDOWN),
        (all, out) -> CoverageMarkdown.write(all, since, out));
    add(
        files,
        invocation.options().path(Option.COBERTURA),
        (all, out) -> CoberturaXml.write(all, HERE, System.currentTimeMillis(), out));
    Path folder = invocation.options().path(Option.HTML);
    this.html = folder == null ? null : new CoveragePages(folder, files);
    files.start();
    if (html != null) {
      html.removeStale();
    }
    this.changes = since == null ? null : changesSince(since);
  }

  /** Applies the filters, and returns what is left. The argument is used up. */
  Coverage select(Coverage coverage) {
    PathFilter filter =
        new PathFilter(
            HERE,
            invocation.options().all(Option.INCLUDE_PATHS),
            invocation.options().all(Option.EXCLUDE_PATHS));
    for (String prefix : filter.unmatched(coverage)) {
      String option =
          invocation.options().all(Option.INCLUDE_PATHS).contains(prefix)
              ? "--include "
              : "--exclude ";
      warnings.accept(option + prefix + " matches no file");
    }
    boolean hadFiles = !coverage.files().isEmpty();
    coverage.retain(filter);
    new PyroSources(sources).addEndLines(coverage);
    Coverage selected = changes == null ? coverage : changes.select(coverage);
    if (hadFiles && selected.files().isEmpty()) {
      warnings.accept(
          coverage.files().isEmpty()
              ? "the filters leave no files"
              : "no line with coverage data has changed since " + since);
    }
    return selected;
  }

  /** Writes the report files. */
  void write(Coverage coverage) throws IOException {
    for (Report report : reports) {
      report.file.write(out -> report.format.write(coverage, out));
    }
    if (html != null) {
      html.write(coverage, since, sources, warnings);
    }
  }

  /** Prints the summary, unless standard output is taken by a report. */
  void summarise(Coverage coverage, PrintWriter out) {
    if (reports.stream().noneMatch(report -> report.file.isStandardOutput())) {
      SummaryTable.render(
          coverage,
          !invocation.options().has(Option.NO_FUNCTIONS),
          invocation.options().has(Option.SHOW_MISSING),
          invocation.options().has(Option.SHOW_MISSING),
          out::append);
      out.flush();
    }
  }

  private void add(ReportFiles files, @Nullable Path path, Format format) throws IOException {
    if (path != null) {
      reports.add(new Report(files.add(path), format));
    }
  }

  /** A tracefile's paths are often relative to its own folder, or to the one above. */
  private static List<Path> sourceRoots(Invocation invocation) {
    Set<Path> roots = new LinkedHashSet<>(invocation.options().paths(Option.SOURCES));
    roots.add(HERE);
    for (Path file : invocation.files()) {
      roots.add(file.resolveSibling("."));
      roots.add(file.resolveSibling(".."));
    }
    return List.copyOf(roots);
  }

  private static ChangedLines changesSince(String revision) throws IOException {
    try {
      return ChangedLines.since(revision, HERE.toAbsolutePath());
    } catch (IOException e) {
      throw new IOException("--diff " + revision + ": " + e.getMessage(), e);
    }
  }
}
