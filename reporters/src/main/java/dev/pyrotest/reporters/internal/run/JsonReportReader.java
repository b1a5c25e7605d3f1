package dev.pyrotest.reporters.internal.run;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.io.JsonEOFException;
import dev.pyrotest.runner.internal.event.Attempt;
import dev.pyrotest.runner.internal.event.BenchmarkResult;
import dev.pyrotest.runner.internal.event.Counts;
import dev.pyrotest.runner.internal.event.Failure;
import dev.pyrotest.runner.internal.event.Location;
import dev.pyrotest.runner.internal.event.RunEvent;
import dev.pyrotest.runner.internal.event.Shard;
import dev.pyrotest.runner.internal.event.StackFrame;
import dev.pyrotest.runner.internal.event.Status;
import dev.pyrotest.runner.internal.event.Stop;
import dev.pyrotest.runner.internal.event.TestCase;
import dev.pyrotest.runner.internal.event.TestResult;
import dev.pyrotest.runner.internal.event.Verdict;
import dev.pyrotest.runner.internal.event.Warning;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads what {@link JsonReport} wrote. Unknown fields are ignored, since later versions add some.
 */
final class JsonReportReader {
  /** Far beyond any real nesting of subtests, and well within the Java stack. */
  private static final int MAX_DEPTH = 1000;

  private JsonReportReader() {}

  static RunRecord read(InputStream in, String name) throws IOException, MergeException {
    JsonFactory factory =
        JsonFactory.builder()
            .streamReadConstraints(
                StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
            .build();
    try (JsonParser json = factory.createParser(in)) {
      if (json.nextToken() != JsonToken.START_OBJECT) {
        String why = json.currentToken() == null ? "it is empty" : "it is not a JSON object";
        throw new MergeException(name + ": not a report of pyrotest: " + why);
      }
      JsonObject report = JsonObject.read(json, name);
      if (json.nextToken() != null) {
        throw report.error("more text follows its closing brace");
      }
      return run(report);
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr();
      boolean cut =
          e instanceof JsonEOFException || e.getOriginalMessage().contains("end-of-input");
      throw new MergeException(
          name + line + (cut ? ": the report is cut short" : ": not valid JSON"));
    }
  }

  private static RunRecord run(JsonObject report) throws MergeException {
    if (report.number("schema_version") != JsonReport.SCHEMA_VERSION) {
      throw report.error("this version reads only schema_version " + JsonReport.SCHEMA_VERSION);
    }
    if (report.has("listed")) {
      throw report.error("it only lists tests, and none of them ran");
    }
    long seed = report.number("seed");
    List<FileRecord> files = files(report, seed);
    List<RunRecord.Part> merged = new ArrayList<>();
    for (JsonObject part : report.list("merged", JsonObject.class)) {
      merged.add(new RunRecord.Part(shard(part), part.number("seed"), nanos(part, "time_usec")));
    }
    List<Warning> warnings = new ArrayList<>();
    for (JsonObject warning : report.list("warnings", JsonObject.class)) {
      warnings.add(new Warning(warning.text("message"), place(warning)));
    }
    return new RunRecord(
        new RunEvent.RunStarted(
            report.list("paths", String.class), files.size(), seed, shard(report)),
        report.list("options", String.class),
        files,
        List.of(),
        warnings,
        merged,
        end(report, files));
  }

  /** The totals are counted again, so that a report which lost a test is not believed. */
  private static RunEvent.RunFinished end(JsonObject report, List<FileRecord> files)
      throws MergeException {
    Counts counts = Counts.NONE;
    for (FileRecord file : files) {
      counts = counts.plus(new Counts(0, 0, 0, 0, 0, 0, file.end().assertions()));
      for (TestResult result : file.results()) {
        counts = counts.plus(result);
      }
    }
    Verdict verdict = report.constant("verdict", Verdict.values());
    Stop stop = report.has("stop") ? report.constant("stop", Stop.values()) : null;
    if (counts.total() != report.number("total")
        || counts.passed() != report.number("passed")
        || counts.failed() != report.number("failed")
        || counts.errors() != report.number("errors")
        || (verdict.followsPassingTests() ? Verdict.PASSED : verdict)
            != Verdict.of(counts, stop, verdict == Verdict.FLAKY, verdict != Verdict.NO_TESTS)
        || report.flag("success") != (verdict == Verdict.PASSED)) {
      throw report.error("its totals do not agree with its tests");
    }
    return new RunEvent.RunFinished(counts, nanos(report, "time_usec"), stop, verdict);
  }

  private static @Nullable Shard shard(JsonObject owner) throws MergeException {
    if (!owner.has("shard")) {
      return null;
    }
    JsonObject shard = owner.object("shard");
    int index = shard.count("index");
    if (index < 1 || index > shard.count("count")) {
      throw shard.error("the shard's index is out of range");
    }
    return new Shard(index, shard.count("count"), shard.text("suite"));
  }

  private static List<FileRecord> files(JsonObject report, long seed) throws MergeException {
    Map<String, FileRecord> files = new LinkedHashMap<>();
    for (JsonObject file : report.list("files", JsonObject.class)) {
      RunEvent.FileFinished end =
          new RunEvent.FileFinished(
              file.text("file"),
              nanos(file, "time"),
              file.text("output"),
              file.number("assertions"));
      files.put(
          end.file(),
          new FileRecord(end, file.number("seed", seed), new ArrayList<>(), new ArrayList<>()));
    }
    Deque<JsonObject> tests = new ArrayDeque<>(report.list("tests", JsonObject.class));
    while (!tests.isEmpty()) {
      owner(tests.getFirst(), files).results().add(result(tests, 0));
    }
    for (JsonObject sample : report.list("benchmarks", JsonObject.class)) {
      owner(sample, files).benchmarks().add(benchmark(sample));
    }
    return List.copyOf(files.values());
  }

  private static FileRecord owner(JsonObject entry, Map<String, FileRecord> files)
      throws MergeException {
    FileRecord file = files.get(entry.text("file"));
    if (file == null) {
      throw entry.error(entry.text("file") + " is missing from \"files\"");
    }
    return file;
  }

  /** Takes the first test off the queue, with the deeper ones that follow it. */
  private static TestResult result(Deque<JsonObject> tests, int depth) throws MergeException {
    JsonObject test = tests.removeFirst();
    if (test.number("depth", 0) != depth || depth > MAX_DEPTH) {
      throw test.error("a subtest is out of place");
    }
    List<TestResult> subtests = new ArrayList<>();
    while (!tests.isEmpty() && tests.getFirst().number("depth", 0) > depth) {
      subtests.add(result(tests, depth + 1));
    }
    List<Attempt> attempts = new ArrayList<>();
    for (JsonObject attempt : test.list("earlier_attempts", JsonObject.class)) {
      attempts.add(new Attempt(failures(attempt), attempt.text("output"), nanos(attempt, "time")));
    }
    return new TestResult(
        new TestCase(
            test.constant("kind", TestCase.Kind.values()),
            test.text("file"),
            test.text("name"),
            location(test.text("location"))),
        test.constant("status", Status.values()),
        failures(test),
        test.has("skip_reason") ? test.text("skip_reason") : "",
        test.flag("not_run"),
        test.text("output"),
        test.number("assertions"),
        nanos(test, "time"),
        attempts,
        subtests,
        test.list("blocked_tests", String.class));
  }

  private static List<Failure> failures(JsonObject owner) throws MergeException {
    List<Failure> failures = new ArrayList<>();
    for (JsonObject failure : owner.list("failures", JsonObject.class)) {
      List<StackFrame> frames = new ArrayList<>();
      for (JsonObject frame : failure.list("stack", JsonObject.class)) {
        frames.add(new StackFrame(frame.text("function"), place(frame)));
      }
      boolean compared = failure.has("expected");
      failures.add(
          new Failure(
              failure.constant("kind", Failure.Kind.values()),
              failure.text("message"),
              failure.text("detail"),
              place(failure),
              compared ? failure.text("expected") : null,
              compared ? failure.text("actual") : null,
              frames,
              failure.count("omitted_frames")));
    }
    return failures;
  }

  private static BenchmarkResult benchmark(JsonObject sample) throws MergeException {
    return new BenchmarkResult(
        sample.text("name"),
        sample.text("sub_name"),
        sample.number("n"),
        sample.number("time_ns"),
        sample.number("allocs", -1),
        sample.number("heap_bytes", -1),
        sample.number("string_allocs", -1),
        sample.number("string_heap_bytes", -1),
        sample.text("func_type"));
  }

  private static Location place(JsonObject owner) throws MergeException {
    return new Location(owner.text("file"), owner.count("line"), owner.count("column"));
  }

  private static Location location(String text) {
    int colon = text.lastIndexOf(':');
    String line = text.substring(colon + 1);
    return colon >= 0 && line.matches("[1-9][0-9]{0,8}")
        ? new Location(text.substring(0, colon), Integer.parseInt(line), 0)
        : new Location(text, 0, 0);
  }

  private static long nanos(JsonObject owner, String name) throws MergeException {
    long micros = owner.number(name);
    if (micros < 0 || micros > Long.MAX_VALUE / 2 / JsonReport.NANOS_PER_MICRO) {
      throw owner.error("\"" + name + "\" is out of range");
    }
    return micros * JsonReport.NANOS_PER_MICRO;
  }
}
