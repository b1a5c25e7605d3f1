package dev.pyrotest.runner;

import dev.pyrotest.coverage.CoverageResult;
import dev.pyrotest.coverage.CoverageRun;
import dev.pyrotest.pyro.system.NativePaths;
import dev.pyrotest.runner.discovery.CodeUnderTest;
import dev.pyrotest.runner.event.Shard;
import dev.pyrotest.runner.event.Warning;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.runner.options.UsageException;
import dev.pyrotest.support.IoErrors;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What one run measures, and whether that meets its thresholds. */
final class RunCoverage {
  private final RunOptions options;
  private final @Nullable CoverageRun counts;
  private final List<Warning> warnings = new ArrayList<>();
  final List<Path> sources = new ArrayList<>();
  private CoverageResult measured;

  RunCoverage(RunOptions options) throws UsageException {
    this.options = options;
    measured = CoverageResult.empty(options.workingDirectory());
    if (options.hasThreshold()) {
      checkGate(options);
    }
    CodeUnderTest.check(options);
    counts = options.coverage() ? new CoverageRun(options.workingDirectory()) : null;
    if (counts != null && options.has(Option.SOURCE)) {
      sources.addAll(CodeUnderTest.files(options, warnings::add));
      counts.reportOnly(sources);
    } else if (counts != null) {
      for (String folder : options.all(Option.COV_SOURCE)) {
        try {
          if (counts.addSources(NativePaths.resolve(options.workingDirectory(), folder)) == 0) {
            warnings.add(Warning.of("--cov-source " + folder + " holds no Pyro files"));
          }
        } catch (IOException e) {
          throw new UsageException("cannot read --cov-source " + folder + ": " + IoErrors.cause(e));
        }
      }
    }
  }

  private static void checkGate(RunOptions options) throws UsageException {
    CodeUnderTest.require(options, "a threshold");
    if (options.has(Option.LIST) || options.has(Option.COMPILE_ONLY)) {
      throw new UsageException(
          "--list and --compile-only run no test, so no threshold can be judged");
    }
    Shard shard = options.shard();
    if (shard != null && shard.count() > 1) {
      throw new UsageException(
          "a shard runs only part of the suite, so it cannot judge a threshold. Leave that out (--fail-under 0 turns off"
              + " the project's), write --cov-path in each shard, and then run: pyrocov *.lcov --fail-under N");
    }
  }

  /** Where the back end adds its counts; null if nothing asks for coverage. */
  @Nullable CoverageRun counts() {
    return counts;
  }

  CoverageResult measured() {
    return measured;
  }

  /** Adds up the counts, and returns a sentence for each reason why a threshold is not met. */
  List<String> conclude(@Nullable OtherTests others, Consumer<Warning> warn) {
    if (counts == null) {
      return List.of();
    }
    warnings.forEach(warn);
    measured = counts.result(message -> warn.accept(Warning.of(message)));
    if (others != null) {
      others.addCoverageTo(measured.counts());
    }
    return options.hasThreshold()
        ? options.thresholds().misses(measured.counts(), measured.doubts())
        : List.of();
  }
}
