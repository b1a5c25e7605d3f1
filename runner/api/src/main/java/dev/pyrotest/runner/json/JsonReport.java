package dev.pyrotest.runner.json;

import dev.pyrotest.runner.event.BenchmarkResult;
import dev.pyrotest.runner.event.Counts;
import dev.pyrotest.runner.event.FileRecord;
import dev.pyrotest.runner.event.RunEvent;
import dev.pyrotest.runner.event.RunRecord;
import dev.pyrotest.runner.event.Shard;
import dev.pyrotest.runner.event.Stop;
import dev.pyrotest.runner.event.TestResult;
import dev.pyrotest.runner.event.Verdict;
import dev.pyrotest.runner.json.JsonObject.Invalid;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The JSON report, which docs/report.schema.json describes. It holds a whole {@link RunRecord}. */
public final class JsonReport {
  private static final int SCHEMA_VERSION = 1;

  private JsonReport() {}

  public static void write(RunRecord run, Writer out) throws IOException {
    RunEvent.RunStarted start = run.start();
    JsonObject json =
        new JsonObject()
            .put("schema_version", SCHEMA_VERSION)
            .put("file", start.paths().isEmpty() ? "." : String.join(", ", start.paths()));
    putTotals(json, run.end())
        .put("seed", start.seed())
        .put("paths", start.paths())
        .put("options", run.options())
        .putIfAny("shard", of(start.shard()))
        .putIfAny("merged", run.merged(), JsonReport::of);
    List<TestResult> results = new ArrayList<>();
    List<JsonObject> samples = new ArrayList<>();
    for (FileRecord file : run.files()) {
      results.addAll(file.results());
      for (BenchmarkResult sample : file.benchmarks()) {
        samples.add(ResultJson.of(sample).put("file", file.name()));
      }
    }
    ResultJson.putResults(json, results)
        .put(
            "files",
            run.files(),
            file ->
                ResultJson.of(file.end())
                    .putIfAny("seed", file.seed() == start.seed() ? null : file.seed()))
        .put("benchmarks", samples)
        .put("warnings", run.warnings(), ResultJson::of)
        .putIfAny("listed", run.listed(), ResultJson::of)
        .writeIndented(out);
  }

  /** Reads a report of tests that ran. One that is not to be believed is {@link Invalid}. */
  public static RunRecord read(InputStream in) throws IOException {
    JsonObject json = JsonObject.read(in);
    if (json.number("schema_version") != SCHEMA_VERSION) {
      throw json.invalid("this version reads only schema_version " + SCHEMA_VERSION);
    }
    if (json.has("listed")) {
      throw json.invalid("it only lists tests, and none of them ran");
    }
    long seed = json.number("seed");
    Map<String, FileRecord> files = new LinkedHashMap<>();
    for (JsonObject file : json.list("files", JsonObject.class)) {
      files.put(
          file.text("file"),
          new FileRecord(
              ResultJson.fileEnd(file),
              file.number("seed", seed),
              new ArrayList<>(),
              new ArrayList<>()));
    }
    for (TestResult result : ResultJson.results(json)) {
      owner(result.test().file(), files, json).results().add(result);
    }
    for (JsonObject sample : json.list("benchmarks", JsonObject.class)) {
      owner(sample.text("file"), files, sample).benchmarks().add(ResultJson.benchmark(sample));
    }
    return new RunRecord(
        new RunEvent.RunStarted(
            json.list("paths", String.class), List.copyOf(files.keySet()), seed, shard(json)),
        json.list("options", String.class),
        List.copyOf(files.values()),
        List.of(),
        json.list("warnings", ResultJson::warning),
        json.list(
            "merged",
            part ->
                new RunRecord.Part(
                    shard(part), part.number("seed"), ResultJson.nanos(part, "time_usec"))),
        totals(json, files.values()));
  }

  private static FileRecord owner(String name, Map<String, FileRecord> files, JsonObject json)
      throws Invalid {
    FileRecord file = files.get(name);
    if (file == null) {
      throw json.invalid(name + " is missing from \"files\"");
    }
    return file;
  }

  static JsonObject putTotals(JsonObject owner, RunEvent.RunFinished end) {
    Counts counts = end.counts();
    return owner
        .put("total", counts.total())
        .put("passed", counts.passed())
        .put("failed", counts.failed())
        .put("errors", counts.errors())
        .put("skipped", counts.skipped())
        .put("flaky", counts.flaky())
        .put("not_run", counts.notRun())
        .put("assertions", counts.assertions())
        .put("success", end.verdict() == Verdict.PASSED)
        .put("verdict", end.verdict())
        .putIfAny("stop", end.stop())
        .putIfAny("missed_thresholds", end.missedThresholds())
        .put("time_usec", ResultJson.micros(end.nanos()));
  }

  /** The totals are counted again, so that a report which lost a test is not believed. */
  private static RunEvent.RunFinished totals(JsonObject json, Collection<FileRecord> files)
      throws Invalid {
    Counts counts = Counts.NONE;
    for (FileRecord file : files) {
      counts = counts.plus(new Counts(0, 0, 0, 0, 0, 0, file.end().assertions()));
      for (TestResult result : file.results()) {
        counts = counts.plus(result);
      }
    }
    Verdict verdict = json.constant("verdict", Verdict.values());
    Stop stop = json.has("stop") ? json.constant("stop", Stop.values()) : null;
    if (counts.total() != json.number("total")
        || counts.passed() != json.number("passed")
        || counts.failed() != json.number("failed")
        || counts.errors() != json.number("errors")
        || (verdict.followsPassingTests() ? Verdict.PASSED : verdict)
            != Verdict.of(counts, stop, verdict == Verdict.FLAKY, verdict != Verdict.NO_TESTS)
        || json.flag("success") != (verdict == Verdict.PASSED)) {
      throw json.invalid("its totals do not agree with its tests");
    }
    return new RunEvent.RunFinished(
        counts,
        ResultJson.nanos(json, "time_usec"),
        stop,
        verdict,
        json.list("missed_thresholds", String.class));
  }

  private static JsonObject of(RunRecord.Part part) {
    return new JsonObject()
        .putIfAny("shard", of(part.shard()))
        .put("seed", part.seed())
        .put("time_usec", ResultJson.micros(part.nanos()));
  }

  static @Nullable JsonObject of(@Nullable Shard shard) {
    return shard == null
        ? null
        : new JsonObject()
            .put("index", shard.index())
            .put("count", shard.count())
            .put("suite", shard.suite());
  }

  private static @Nullable Shard shard(JsonObject owner) throws Invalid {
    if (!owner.has("shard")) {
      return null;
    }
    JsonObject shard = owner.object("shard");
    int index = shard.count("index");
    if (index < 1 || index > shard.count("count")) {
      throw shard.invalid("the shard's index is out of range");
    }
    return new Shard(index, shard.count("count"), shard.text("suite"));
  }
}
