package dev.pyrotest.reporters.run;

import dev.pyrotest.runner.event.Counts;
import dev.pyrotest.runner.event.FileRecord;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.RunEvent;
import dev.pyrotest.runner.event.RunRecord;
import dev.pyrotest.runner.event.Shard;
import dev.pyrotest.runner.event.Stop;
import dev.pyrotest.runner.event.Verdict;
import dev.pyrotest.runner.event.Warning;
import dev.pyrotest.runner.json.JsonObject;
import dev.pyrotest.runner.json.JsonReport;
import dev.pyrotest.runner.options.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Joins JSON reports into the record of one run. They must be all the shards of one suite, or else
 * unsharded runs; either way no file may be in two of them.
 */
public final class ReportMerger {
  private static final int MAX_MISSING_NAMED = 10;

  private record Input(String name, RunRecord run) {}

  private final List<Input> inputs = new ArrayList<>();

  /** Reads one report, which messages call {@code name}. */
  public void add(InputStream in, String name) throws IOException, UsageException {
    try {
      inputs.add(new Input(name, JsonReport.read(in)));
    } catch (JsonObject.Invalid e) {
      throw new UsageException(
          new Location(name, e.line, 0) + ": not a report of pyrotest: " + e.getMessage());
    }
  }

  /** Returns the joined run, whose time is that of the slowest part. At least one must be added. */
  public RunRecord merge(boolean failOnFlaky, boolean allowNoTests, boolean strict)
      throws UsageException {
    for (Input input : inputs) {
      if (input.run().compiledOnly()
          && !inputs.stream().allMatch(other -> other.run().compiledOnly())) {
        throw new UsageException(
            input.name() + " is of a run with --compile-only, which ran no test");
      }
    }
    boolean sharded = inputs.stream().anyMatch(input -> input.run().start().shard() != null);
    if (sharded) {
      checkAndSortShards();
    }
    Counts counts = Counts.NONE;
    Stop stop = null;
    long nanos = 0;
    Set<Verdict> verdicts = new HashSet<>();
    Set<String> paths = new LinkedHashSet<>();
    List<RunRecord.Part> parts = new ArrayList<>();
    Set<Warning> warnings = new LinkedHashSet<>();
    for (Input input : inputs) {
      RunRecord run = input.run();
      counts = counts.plus(run.end().counts());
      stop = stop == null ? run.end().stop() : stop;
      nanos = Math.max(nanos, run.end().nanos());
      verdicts.add(run.end().verdict());
      paths.addAll(run.start().paths());
      warnings.addAll(run.warnings());
      RunRecord.Part whole =
          new RunRecord.Part(run.start().shard(), run.start().seed(), run.end().nanos());
      parts.addAll(run.merged().isEmpty() ? List.of(whole) : run.merged());
    }
    List<FileRecord> files = files();
    boolean foundNone = verdicts.contains(Verdict.NO_TESTS);
    // One empty shard is no mistake, but if all are empty then a filter matched nothing.
    boolean mayBeEmpty = allowNoTests || (!foundNone && (!sharded || !files.isEmpty()));
    Verdict verdict =
        Verdict.of(counts, stop, failOnFlaky || verdicts.contains(Verdict.FLAKY), mayBeEmpty)
            .unless(
                verdicts.contains(Verdict.WARNED) || (strict && !warnings.isEmpty()),
                Verdict.WARNED)
            .unless(verdicts.contains(Verdict.COVERAGE_TOO_LOW), Verdict.COVERAGE_TOO_LOW)
            .unless(verdicts.contains(Verdict.MUTATION_FAILED), Verdict.MUTATION_FAILED)
            .unless(verdicts.contains(Verdict.NO_MUTANTS), Verdict.NO_MUTANTS);
    if (verdict == Verdict.PASSED && foundNone && !allowNoTests) {
      throw new UsageException(
          firstWith(Verdict.NO_TESTS)
              + " is the report of a run that found no tests (--allow-no-tests accepts that)");
    }
    if (verdict == Verdict.PASSED && verdicts.contains(Verdict.REPORT_LOST)) {
      throw new UsageException(
          firstWith(Verdict.REPORT_LOST) + " is of a run that could not write all of its reports");
    }
    RunRecord first = inputs.get(0).run();
    return new RunRecord(
        new RunEvent.RunStarted(
            List.copyOf(paths),
            files.stream().map(FileRecord::name).toList(),
            first.start().seed(),
            null),
        first.options(),
        files,
        List.of(),
        List.copyOf(warnings),
        parts,
        new RunEvent.RunFinished(
            counts,
            nanos,
            stop,
            verdict,
            inputs.stream()
                .flatMap(input -> input.run().end().missedThresholds().stream())
                .toList()));
  }

  private String firstWith(Verdict verdict) {
    return inputs.stream()
        .filter(input -> input.run().end().verdict() == verdict)
        .findFirst()
        .orElseThrow()
        .name();
  }

  private void checkAndSortShards() throws UsageException {
    Input first = inputs.get(0);
    Shard model = shard(first);
    Map<Integer, Input> byIndex = new TreeMap<>();
    for (Input input : inputs) {
      Shard shard = shard(input);
      if (shard.count() != model.count()) {
        throw new UsageException(
            first.name()
                + " is shard "
                + model
                + " but "
                + input.name()
                + " is shard "
                + shard
                + ": they split the suite differently");
      }
      if (!shard.suite().equals(model.suite())) {
        throw new UsageException(
            first.name()
                + " and "
                + input.name()
                + " are shards of different suites: their test files, filters, defines or interpreters differ");
      }
      Input earlier = byIndex.put(shard.index(), input);
      if (earlier != null) {
        throw new UsageException(
            earlier.name() + " and " + input.name() + " are both shard " + shard);
      }
    }
    int missing = model.count() - byIndex.size();
    if (missing > 0) {
      String names =
          Stream.iterate(1, index -> index + 1)
              .filter(index -> !byIndex.containsKey(index))
              .limit(Math.min(missing, MAX_MISSING_NAMED))
              .map(index -> index + "/" + model.count())
              .collect(Collectors.joining(", ", "", missing > MAX_MISSING_NAMED ? ", ..." : ""));
      throw new UsageException(
          "the set of shards is incomplete: "
              + names
              + (missing == 1 ? " is" : " are")
              + " missing");
    }
    inputs.clear();
    inputs.addAll(byIndex.values());
  }

  private static Shard shard(Input input) throws UsageException {
    Shard shard = input.run().start().shard();
    if (shard == null) {
      throw new UsageException(input.name() + " is not a shard, and cannot be merged with shards");
    }
    return shard;
  }

  private List<FileRecord> files() throws UsageException {
    Map<String, String> sources = new HashMap<>();
    List<FileRecord> files = new ArrayList<>();
    for (Input input : inputs) {
      for (FileRecord file : input.run().files()) {
        String earlier = sources.put(file.name(), input.name());
        if (earlier != null) {
          throw new UsageException(
              earlier + " and " + input.name() + " both hold results of " + file.name());
        }
        files.add(file);
      }
    }
    if (inputs.size() > 1) {
      files.sort(Comparator.comparing(FileRecord::name));
    }
    return files;
  }
}
