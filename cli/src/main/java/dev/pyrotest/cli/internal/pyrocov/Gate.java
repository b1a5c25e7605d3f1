package dev.pyrotest.cli.internal.pyrocov;

import dev.pyrotest.coverage.ChangedLines;
import dev.pyrotest.coverage.CoverageResult;
import dev.pyrotest.coverage.PathRules;
import dev.pyrotest.coverage.PyroSources;
import dev.pyrotest.coverage.Thresholds;
import dev.pyrotest.coverage.TracefileMerger;
import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.lcov.FileCoverage;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.support.DisplayText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Narrows the inputs to what a command line asks about, and holds that against its thresholds. */
final class Gate {
  private final RunOptions options;
  private final Consumer<String> warnings;
  private final PathRules rules;
  private final TracefileMerger merger;
  private final @Nullable ChangedLines changes;
  private boolean hadData;

  /** Asks git at once, so that a bad revision is refused before any work is done. */
  Gate(RunOptions options, Consumer<String> warnings) throws IOException {
    this.options = options;
    this.warnings = warnings;
    Path here = options.workingDirectory();
    rules =
        new PathRules(
            here,
            options.all(Option.INCLUDE_PATHS),
            options.all(Option.EXCLUDE_PATHS),
            options.all(Option.MAP_PATH));
    merger = new TracefileMerger(here, options.paths(Option.SOURCES), rules, warnings);
    String since = options.text(Option.DIFF);
    try {
      changes = since == null ? null : new ChangedLines(since, here);
    } catch (IOException e) {
      throw new IOException("--diff " + since + ": " + e.getMessage(), e);
    }
  }

  /** Takes the inputs. */
  TracefileMerger merger() {
    return merger;
  }

  /** Returns what the filters and {@code --diff} leave of the inputs. */
  CoverageResult select() {
    for (Map.Entry<String, String> rule : rules.idle()) {
      warnings.accept(rule.getKey() + " " + rule.getValue() + " matches no file");
    }
    CoverageResult all =
        merger.finish(options.thresholds().any() || changes != null || options.has(Option.HTML));
    if (changes == null) {
      return all;
    }
    hadData = !all.counts().files().isEmpty();
    CoverageResult changed = changes.select(all, merger, warnings);
    if (!changes.unmeasured().isEmpty()) {
      warnings.accept(
          "there is no coverage data for the changes in "
              + DisplayText.firstAndMore(changes.unmeasured()));
    }
    if (hadData && changed.counts().files().isEmpty()) {
      warnings.accept("no line with coverage data has changed since " + options.text(Option.DIFF));
    }
    return changed;
  }

  /** Returns a sentence for each reason why the selection does not pass. */
  List<String> misses(CoverageResult selected) {
    if (!options.thresholds().any()) {
      return List.of();
    }
    Coverage counts = selected.counts();
    List<String> tests =
        counts.files().stream().filter(PyroSources::isTest).map(FileCoverage::path).toList();
    if (!tests.isEmpty()) {
      warnings.accept(
          "the threshold counts test files ("
              + DisplayText.firstAndMore(tests)
              + "); measure the sources alone with pyrotest --source DIR, or use --exclude");
    }
    Thresholds least = options.thresholds();
    boolean noLines = counts.lineTally().found() == 0;
    boolean allMeasured = changes != null && hadData && changes.unmeasured().isEmpty();
    if (allMeasured && options.has(Option.ALLOW_EMPTY_DIFF) && selected.doubts().isEmpty()) {
      boolean noBranches = counts.branchTally().found() == 0;
      least =
          new Thresholds(
              noLines ? null : least.lines(),
              noBranches ? null : least.branches(),
              noLines ? null : least.linesPerFile());
    }
    List<String> misses = least.misses(counts, selected.doubts());
    if (allMeasured && noLines && !options.has(Option.ALLOW_EMPTY_DIFF)) {
      misses.add("to let a change without code pass, add --allow-empty-diff");
    }
    return misses;
  }
}
