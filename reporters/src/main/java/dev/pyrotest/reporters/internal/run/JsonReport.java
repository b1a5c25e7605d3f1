package dev.pyrotest.reporters.internal.run;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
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
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes the JSON report, which docs/report.schema.json describes. It holds the whole {@link
 * RunRecord}, so that {@link JsonReportReader} can restore it. Times are in microseconds.
 */
public final class JsonReport {
  static final int SCHEMA_VERSION = 1;
  static final int NANOS_PER_MICRO = 1000;

  private final JsonGenerator json;

  private JsonReport(JsonGenerator json) {
    this.json = json;
  }

  public static void write(RunRecord run, Writer out) throws IOException {
    try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
      Separators separators =
          Separators.createDefaultInstance()
              .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
              .withArrayEmptySeparator("");
      DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
      json.setPrettyPrinter(
          new DefaultPrettyPrinter(separators)
              .withObjectIndenter(indenter)
              .withArrayIndenter(indenter));
      new JsonReport(json).run(run);
      json.writeRaw('\n');
    }
  }

  /** Returns one sample as a JSON object on one line. */
  static String benchmarkLine(String file, BenchmarkResult result) {
    StringWriter line = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(line)) {
      new JsonReport(json).benchmark(file, result);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return line.toString();
  }

  private void run(RunRecord run) throws IOException {
    json.writeStartObject();
    json.writeNumberField("schema_version", SCHEMA_VERSION);
    List<String> paths = run.start().paths();
    text("file", paths.isEmpty() ? "." : String.join(", ", paths));
    totals(run.end());
    json.writeNumberField("seed", run.start().seed());
    texts("paths", paths);
    texts("options", run.options());
    shard(run.start().shard());
    merged(run.merged());
    json.writeArrayFieldStart("tests");
    for (FileRecord file : run.files()) {
      for (TestResult result : file.results()) {
        test(result, 0);
      }
    }
    json.writeEndArray();
    files(run);
    warnings(run.warnings());
    listed(run.listed());
    json.writeEndObject();
  }

  private void totals(RunEvent.RunFinished end) throws IOException {
    Counts counts = end.counts();
    json.writeNumberField("total", counts.total());
    json.writeNumberField("passed", counts.passed());
    json.writeNumberField("failed", counts.failed());
    json.writeNumberField("errors", counts.errors());
    json.writeNumberField("skipped", counts.skipped());
    json.writeNumberField("flaky", counts.flaky());
    json.writeNumberField("not_run", counts.notRun());
    json.writeNumberField("assertions", counts.assertions());
    json.writeBooleanField("success", end.verdict() == Verdict.PASSED);
    text("verdict", Messages.name(end.verdict()));
    Stop stop = end.stop();
    if (stop != null) {
      text("stop", Messages.name(stop));
    }
    time("time_usec", end.nanos());
  }

  private void shard(@Nullable Shard shard) throws IOException {
    if (shard != null) {
      json.writeObjectFieldStart("shard");
      json.writeNumberField("index", shard.index());
      json.writeNumberField("count", shard.count());
      text("suite", shard.suite());
      json.writeEndObject();
    }
  }

  private void merged(List<RunRecord.Part> parts) throws IOException {
    if (!parts.isEmpty()) {
      json.writeArrayFieldStart("merged");
      for (RunRecord.Part part : parts) {
        json.writeStartObject();
        shard(part.shard());
        json.writeNumberField("seed", part.seed());
        time("time_usec", part.nanos());
        json.writeEndObject();
      }
      json.writeEndArray();
    }
  }

  private void test(TestResult result, int depth) throws IOException {
    json.writeStartObject();
    identity(result.test());
    text("status", Messages.name(result.status()));
    json.writeBooleanField("passed", result.status() == Status.PASSED);
    json.writeBooleanField("skipped", result.status() == Status.SKIPPED);
    json.writeBooleanField("flaky", result.flaky());
    time("time", result.nanos());
    json.writeNumberField("attempts", result.attempts());
    json.writeNumberField("assertions", result.assertions());
    text("output", result.output());
    texts("messages", Messages.of(result));
    if (depth > 0) {
      json.writeNumberField("depth", depth);
    }
    if (result.notRun()) {
      json.writeBooleanField("not_run", true);
    }
    if (!result.skipReason().isEmpty()) {
      text("skip_reason", result.skipReason());
    }
    if (!result.blockedTests().isEmpty()) {
      texts("blocked_tests", result.blockedTests());
    }
    failures(result.failures());
    earlierAttempts(result.earlierAttempts());
    json.writeEndObject();
    for (TestResult subtest : result.subtests()) {
      test(subtest, depth + 1);
    }
  }

  private void identity(TestCase test) throws IOException {
    text("name", test.name());
    text("file", test.file());
    text("location", test.location().toString());
    text("kind", Messages.name(test.kind()));
  }

  private void earlierAttempts(List<Attempt> attempts) throws IOException {
    if (!attempts.isEmpty()) {
      json.writeArrayFieldStart("earlier_attempts");
      for (Attempt attempt : attempts) {
        json.writeStartObject();
        time("time", attempt.nanos());
        text("output", attempt.output());
        failures(attempt.failures());
        json.writeEndObject();
      }
      json.writeEndArray();
    }
  }

  private void failures(List<Failure> failures) throws IOException {
    if (!failures.isEmpty()) {
      json.writeArrayFieldStart("failures");
      for (Failure failure : failures) {
        failure(failure);
      }
      json.writeEndArray();
    }
  }

  private void failure(Failure failure) throws IOException {
    json.writeStartObject();
    text("kind", Messages.name(failure.kind()));
    text("message", failure.message());
    text("detail", failure.detail());
    place(failure.location());
    if (failure.expected() != null && failure.actual() != null) {
      text("expected", failure.expected());
      text("actual", failure.actual());
    }
    json.writeArrayFieldStart("stack");
    for (StackFrame frame : failure.frames()) {
      json.writeStartObject();
      text("function", frame.function());
      place(frame.location());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeNumberField("omitted_frames", failure.omittedFrames());
    json.writeEndObject();
  }

  private void place(Location location) throws IOException {
    text("file", location.file());
    json.writeNumberField("line", location.line());
    json.writeNumberField("column", location.column());
  }

  private void files(RunRecord run) throws IOException {
    json.writeArrayFieldStart("files");
    for (FileRecord file : run.files()) {
      json.writeStartObject();
      text("file", file.name());
      time("time", file.end().nanos());
      json.writeNumberField("assertions", file.end().assertions());
      text("output", file.end().output());
      if (file.seed() != run.start().seed()) {
        json.writeNumberField("seed", file.seed());
      }
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("benchmarks");
    for (FileRecord file : run.files()) {
      for (BenchmarkResult result : file.benchmarks()) {
        benchmark(file.name(), result);
      }
    }
    json.writeEndArray();
  }

  private void warnings(List<Warning> warnings) throws IOException {
    json.writeArrayFieldStart("warnings");
    for (Warning warning : warnings) {
      json.writeStartObject();
      text("message", warning.message());
      place(warning.location());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void listed(List<TestCase> tests) throws IOException {
    if (!tests.isEmpty()) {
      json.writeArrayFieldStart("listed");
      for (TestCase test : tests) {
        json.writeStartObject();
        identity(test);
        json.writeEndObject();
      }
      json.writeEndArray();
    }
  }

  private void benchmark(String file, BenchmarkResult result) throws IOException {
    json.writeStartObject();
    text("name", result.name());
    text("sub_name", result.subName());
    json.writeNumberField("n", result.iterations());
    json.writeNumberField("time_ns", result.nanos());
    measured("allocs", result.allocations());
    measured("heap_bytes", result.heapBytes());
    measured("string_allocs", result.stringAllocations());
    measured("string_heap_bytes", result.stringBytes());
    text("func_type", result.tier());
    text("file", file);
    json.writeEndObject();
  }

  private void measured(String field, long count) throws IOException {
    if (count < 0) {
      json.writeNullField(field);
    } else {
      json.writeNumberField(field, count);
    }
  }

  private void time(String field, long nanos) throws IOException {
    json.writeNumberField(field, nanos / NANOS_PER_MICRO);
  }

  private void text(String field, String text) throws IOException {
    json.writeStringField(field, UserText.wellFormed(text));
  }

  private void texts(String field, List<String> texts) throws IOException {
    json.writeArrayFieldStart(field);
    for (String text : texts) {
      json.writeString(UserText.wellFormed(text));
    }
    json.writeEndArray();
  }
}
