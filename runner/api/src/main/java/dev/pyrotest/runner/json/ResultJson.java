package dev.pyrotest.runner.json;

import dev.pyrotest.coverage.CoveredLines;
import dev.pyrotest.runner.event.Attempt;
import dev.pyrotest.runner.event.BenchmarkResult;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.Messages;
import dev.pyrotest.runner.event.RunEvent;
import dev.pyrotest.runner.event.StackFrame;
import dev.pyrotest.runner.event.Status;
import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.event.TestResult;
import dev.pyrotest.runner.event.Warning;
import dev.pyrotest.runner.json.JsonObject.Invalid;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Results and their parts, to JSON and back, as docs/report.schema.json describes them. Times are
 * in microseconds. Unknown fields are passed over, since later versions add some.
 */
public final class ResultJson {
  private static final int NANOS_PER_MICRO = 1000;

  /** Far beyond any real nesting of subtests, and well within the Java stack. */
  private static final int MAX_DEPTH = 1000;

  /** Keeps a damaged report from asking for a huge set of lines. */
  private static final int MAX_LINE = 1 << 24;

  private record Entry(TestResult result, int depth) {}

  /** A class of its own, so that only reading a result loads regular expressions. */
  private static final class LineNumber {
    static final Pattern PATTERN = Pattern.compile("[1-9][0-9]{0,8}");
  }

  private ResultJson() {}

  /** Adds {@code tests}, in which each result is followed by those of its subtests. */
  public static JsonObject putResults(JsonObject owner, List<TestResult> results) {
    List<Entry> entries = new ArrayList<>();
    flatten(results, 0, entries);
    return owner.put("tests", entries, entry -> of(entry.result(), entry.depth()));
  }

  private static void flatten(List<TestResult> results, int depth, List<Entry> entries) {
    for (TestResult result : results) {
      entries.add(new Entry(result, depth));
      flatten(result.subtests(), depth + 1, entries);
    }
  }

  public static List<TestResult> results(JsonObject owner) throws Invalid {
    return results(new ArrayDeque<>(owner.list("tests", JsonObject.class)), 0);
  }

  /** Takes entries off the queue until one is less deep. */
  private static List<TestResult> results(Deque<JsonObject> entries, int depth) throws Invalid {
    List<TestResult> results = new ArrayList<>();
    while (!entries.isEmpty() && (depth == 0 || entries.getFirst().number("depth", 0) >= depth)) {
      JsonObject entry = entries.removeFirst();
      if (entry.number("depth", 0) != depth || depth > MAX_DEPTH) {
        throw entry.invalid("a subtest is out of place");
      }
      results.add(result(entry).subtests(results(entries, depth + 1)).build());
    }
    return results;
  }

  static JsonObject of(TestResult result, int depth) {
    return of(result.test())
        .put("status", result.status())
        .put("passed", result.status() == Status.PASSED)
        .put("skipped", result.status() == Status.SKIPPED)
        .put("flaky", result.flaky())
        .put("time", micros(result.nanos()))
        .put("attempts", result.attempts())
        .put("assertions", result.assertions())
        .put("output", result.output())
        .put("messages", Messages.of(result))
        .putIfAny("depth", depth == 0 ? null : depth)
        .putIfAny("not_run", result.notRun())
        .putIfAny("xfail", result.xfail())
        .putIfAny("row", result.row())
        .putIfAny("cached", result.cached())
        .putIfAny("skip_reason", result.skipReason())
        .putIfAny("blocked_tests", result.blockedTests())
        .putIfAny("covered", of(result.covered()))
        .putIfAny("failures", result.failures(), ResultJson::of)
        .putIfAny("earlier_attempts", result.earlierAttempts(), ResultJson::of);
  }

  private static TestResult.Builder result(JsonObject json) throws Invalid {
    return TestResult.of(test(json), json.constant("status", Status.values()))
        .nanos(nanos(json, "time"))
        .assertions(json.number("assertions"))
        .output(json.text("output"))
        .notRun(json.flag("not_run"))
        .xfail(json.flag("xfail"))
        .row(json.flag("row"))
        .cached(json.flag("cached"))
        .skipReason(Objects.requireNonNullElse(json.textOrNull("skip_reason"), ""))
        .covered(covered(json))
        .blockedTests(json.list("blocked_tests", String.class))
        .failures(json.list("failures", ResultJson::failure))
        .earlierAttempts(json.list("earlier_attempts", ResultJson::attempt));
  }

  public static JsonObject of(TestCase test) {
    return new JsonObject()
        .put("name", test.name())
        .put("file", test.file())
        .put("location", test.location().toString())
        .put("kind", test.kind())
        .putIfAny("tags", test.tags());
  }

  public static TestCase test(JsonObject json) throws Invalid {
    String place = json.text("location");
    int colon = place.lastIndexOf(':');
    String line = place.substring(colon + 1);
    return new TestCase(
        json.constant("kind", TestCase.Kind.values()),
        json.text("file"),
        json.text("name"),
        colon >= 0 && LineNumber.PATTERN.matcher(line).matches()
            ? new Location(place.substring(0, colon), Integer.parseInt(line), 0)
            : new Location(place, 0, 0),
        json.list("tags", String.class));
  }

  static JsonObject of(RunEvent.TestListed listed) {
    return of(listed.test())
        .put(
            "range",
            new JsonObject()
                .put("start_line", listed.firstLine())
                .put("end_line", listed.lastLine()));
  }

  private static JsonObject of(Attempt attempt) {
    return new JsonObject()
        .put("time", micros(attempt.nanos()))
        .put("output", attempt.output())
        .putIfAny("failures", attempt.failures(), ResultJson::of);
  }

  private static Attempt attempt(JsonObject json) throws Invalid {
    return new Attempt(
        json.list("failures", ResultJson::failure), json.text("output"), nanos(json, "time"));
  }

  public static JsonObject of(Failure failure) {
    JsonObject json =
        new JsonObject()
            .put("kind", failure.kind())
            .put("message", failure.message())
            .put("detail", failure.detail());
    putPlace(json, failure.location());
    if (failure.expected() != null && failure.actual() != null) {
      json.put("expected", failure.expected()).put("actual", failure.actual());
    }
    return json.put("stack", failure.frames(), ResultJson::of)
        .put("omitted_frames", failure.omittedFrames());
  }

  public static Failure failure(JsonObject json) throws Invalid {
    return new Failure(
        json.constant("kind", Failure.Kind.values()),
        json.text("message"),
        json.text("detail"),
        place(json),
        json.textOrNull("expected"),
        json.textOrNull("actual"),
        json.list("stack", ResultJson::frame),
        json.count("omitted_frames"));
  }

  public static JsonObject of(StackFrame frame) {
    return putPlace(new JsonObject().put("function", frame.function()), frame.location());
  }

  public static StackFrame frame(JsonObject json) throws Invalid {
    return new StackFrame(json.text("function"), place(json));
  }

  public static JsonObject of(Warning warning) {
    return putPlace(new JsonObject().put("message", warning.message()), warning.location());
  }

  public static Warning warning(JsonObject json) throws Invalid {
    return new Warning(json.text("message"), place(json));
  }

  public static JsonObject of(BenchmarkResult sample) {
    return new JsonObject()
        .put("name", sample.name())
        .put("sub_name", sample.subName())
        .put("n", sample.iterations())
        .put("time_ns", sample.nanos())
        .put("allocs", measured(sample.allocations()))
        .put("heap_bytes", measured(sample.heapBytes()))
        .put("string_allocs", measured(sample.stringAllocations()))
        .put("string_heap_bytes", measured(sample.stringBytes()))
        .put("func_type", sample.tier());
  }

  public static BenchmarkResult benchmark(JsonObject json) throws Invalid {
    return new BenchmarkResult(
        json.text("name"),
        json.text("sub_name"),
        json.number("n"),
        json.number("time_ns"),
        json.number("allocs", -1),
        json.number("heap_bytes", -1),
        json.number("string_allocs", -1),
        json.number("string_heap_bytes", -1),
        json.text("func_type"));
  }

  public static JsonObject of(RunEvent.FileFinished file) {
    return new JsonObject()
        .put("file", file.file())
        .put("time", micros(file.nanos()))
        .put("assertions", file.assertions())
        .put("output", file.output())
        .putIfAny("covered", of(file.covered()));
  }

  public static RunEvent.FileFinished fileEnd(JsonObject json) throws Invalid {
    return new RunEvent.FileFinished(
        json.text("file"),
        nanos(json, "time"),
        json.text("output"),
        json.number("assertions"),
        covered(json));
  }

  private static @Nullable JsonObject of(@Nullable CoveredLines covered) {
    if (covered == null) {
      return null;
    }
    JsonObject json = new JsonObject();
    for (String file : covered.files()) {
      json.put(file, covered.lines(file));
    }
    return json;
  }

  private static @Nullable CoveredLines covered(JsonObject owner) throws Invalid {
    if (!owner.has("covered")) {
      return null;
    }
    JsonObject json = owner.object("covered");
    Map<String, BitSet> byFile = new HashMap<>();
    for (String file : json.names()) {
      BitSet lines = new BitSet();
      for (long line : json.list(file, Long.class)) {
        if (line < 1 || line > MAX_LINE) {
          throw json.invalid(line + " is not a line of " + file);
        }
        lines.set((int) line);
      }
      byFile.put(file, lines);
    }
    return new CoveredLines(byFile);
  }

  public static JsonObject putPlace(JsonObject owner, Location place) {
    return owner.put("file", place.file()).put("line", place.line()).put("column", place.column());
  }

  public static Location place(JsonObject owner) throws Invalid {
    return new Location(owner.text("file"), owner.count("line"), owner.count("column"));
  }

  private static @Nullable Long measured(long count) {
    return count < 0 ? null : count;
  }

  static long micros(long nanos) {
    return nanos / NANOS_PER_MICRO;
  }

  static long nanos(JsonObject owner, String name) throws Invalid {
    return owner.upTo(name, Long.MAX_VALUE / 2 / NANOS_PER_MICRO) * NANOS_PER_MICRO;
  }
}
