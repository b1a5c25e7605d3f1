package dev.pyrotest.runner.json;

import dev.pyrotest.runner.event.RunEvent;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The lines of {@code --events}, which docs/events.schema.json describes. */
public final class EventJson {
  private static final int SCHEMA_VERSION = 1;

  private EventJson() {}

  /**
   * Returns an event's object, or null if the stream leaves it out.
   *
   * @param root the folder that the run's paths are relative to
   */
  public static @Nullable JsonObject of(RunEvent event, Path root) {
    if (event instanceof RunEvent.RunStarted start) {
      return named("run_started")
          .put("schema_version", SCHEMA_VERSION)
          .put("root", root.toString())
          .put("paths", start.paths())
          .put("files", start.files())
          .put("seed", start.seed())
          .putIfAny("shard", JsonReport.of(start.shard()));
    } else if (event instanceof RunEvent.TestStarted start) {
      return named("test_started").put("test", ResultJson.of(start.test()));
    } else if (event instanceof RunEvent.SubtestStarted start) {
      return named("test_started")
          .put("test", ResultJson.of(start.test()).put("depth", start.depth()))
          .put("parent", start.parent().name());
    } else if (event instanceof RunEvent.TestFinished end) {
      return named("test_finished").put("test", ResultJson.of(end.result(), 0));
    } else if (event instanceof RunEvent.SubtestFinished end) {
      return named("test_finished")
          .put("test", ResultJson.of(end.result(), end.depth()))
          .put("parent", end.parent().name());
    } else if (event instanceof RunEvent.TestListed listed) {
      return named("test_listed").put("test", ResultJson.of(listed));
    } else if (event instanceof RunEvent.Warned warned) {
      return ResultJson.putPlace(
          named("warning").put("message", warned.warning().message()), warned.warning().location());
    } else if (event instanceof RunEvent.BenchmarkFinished sample) {
      return named("benchmark")
          .put("benchmark", ResultJson.of(sample.result()).put("file", sample.file()));
    } else if (event instanceof RunEvent.Fuzzed fuzzed) {
      return named("fuzzed")
          .put("file", fuzzed.file())
          .put("name", fuzzed.test())
          .put("number", fuzzed.number())
          .put("time_usec", fuzzed.nanos() / 1000)
          .put("examples", fuzzed.examples())
          .put("corpus", fuzzed.corpus())
          .put("branches", fuzzed.branches());
    } else if (event instanceof RunEvent.FileFinished end) {
      return named("file_finished").put("file", end.file()).put("output", end.output());
    } else if (event instanceof RunEvent.RunFinished end) {
      return JsonReport.putTotals(named("run_finished"), end)
          .put("exit_code", end.verdict().exitCode());
    }
    return null;
  }

  private static JsonObject named(String event) {
    return new JsonObject().put("event", event);
  }
}
