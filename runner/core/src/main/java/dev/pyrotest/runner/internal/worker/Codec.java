package dev.pyrotest.runner.internal.worker;

import dev.pyrotest.pyro.system.NativePaths;
import dev.pyrotest.runner.internal.testing.Findings;
import dev.pyrotest.runner.internal.testing.Outcome;
import dev.pyrotest.runner.json.JsonObject;
import dev.pyrotest.runner.json.ResultJson;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The data of the messages between a runner and a worker. Options and results go as JSON. */
final class Codec {
  private Codec() {}

  static void writeOptions(DataOutputStream out, RunOptions options) throws IOException {
    JsonObject json =
        new JsonObject()
            .put(
                "environment",
                options.environment().entrySet(),
                variable ->
                    new JsonObject()
                        .put("name", variable.getKey())
                        .put("value", variable.getValue()));
    options.values().forEach((option, values) -> json.put(option.name(), values));
    writeJson(out, json.put("directory", NativePaths.text(options.workingDirectory())));
  }

  static RunOptions readOptions(DataInputStream in) throws IOException {
    JsonObject json = readJson(in);
    Map<String, String> environment = new LinkedHashMap<>();
    for (JsonObject variable : json.list("environment", JsonObject.class)) {
      environment.put(variable.text("name"), variable.text("value"));
    }
    Map<Option, List<String>> values = new HashMap<>();
    for (Option option : Option.values()) {
      values.put(option, json.list(option.name(), String.class));
    }
    return new RunOptions(path(json.text("directory")), environment, values);
  }

  static void writeOutcome(DataOutputStream out, Outcome outcome) throws IOException {
    Findings findings = outcome.findings();
    writeJson(
        out,
        new JsonObject()
            .putIfAny("failures", outcome.failures(), ResultJson::of)
            .put("skip_reason", outcome.skipReason())
            .put("assertions", outcome.assertions())
            .putIfAny("warnings", List.copyOf(findings.warnings), ResultJson::of)
            .putIfAny(
                "snapshots",
                List.copyOf(findings.snapshots.entrySet()),
                snapshot ->
                    new JsonObject()
                        .put("heading", snapshot.getKey())
                        .put("body", snapshot.getValue()))
            .putIfAny("benchmarks", findings.benchmarks, ResultJson::of)
            .putIfAny("late_tests", findings.lateTests, ResultJson::of)
            .put("row", findings.isRow)
            .put("lost", outcome.lost()));
  }

  static Outcome readOutcome(DataInputStream in) throws IOException {
    JsonObject json = readJson(in);
    Findings findings = new Findings();
    findings.isRow = json.flag("row");
    findings.warnings.addAll(json.list("warnings", ResultJson::warning));
    for (JsonObject snapshot : json.list("snapshots", JsonObject.class)) {
      findings.snapshots.put(snapshot.text("heading"), snapshot.text("body"));
    }
    findings.benchmarks.addAll(json.list("benchmarks", ResultJson::benchmark));
    findings.lateTests.addAll(json.list("late_tests", ResultJson::test));
    return new Outcome(
        json.list("failures", ResultJson::failure),
        json.textOrNull("skip_reason"),
        json.number("assertions"),
        findings,
        json.flag("lost"));
  }

  static void writeJson(DataOutputStream out, JsonObject json) throws IOException {
    byte[] bytes = json.toLine(true).getBytes(StandardCharsets.US_ASCII);
    writeBytes(out, bytes, 0, bytes.length);
  }

  static JsonObject readJson(DataInputStream in) throws IOException {
    return JsonObject.read(new ByteArrayInputStream(readBytes(in)));
  }

  @SuppressWarnings("EnumOrdinal") // Both ends run the same classes.
  static void writeEnum(DataOutputStream out, Enum<?> value) throws IOException {
    out.writeByte(value.ordinal());
  }

  static <T> T readEnum(DataInputStream in, T[] values) throws IOException {
    return values[in.readUnsignedByte()];
  }

  static void writePath(DataOutputStream out, Path absolute) throws IOException {
    writeText(out, NativePaths.text(absolute));
  }

  static Path readPath(DataInputStream in) throws IOException {
    return path(readText(in));
  }

  static Path path(String absolute) {
    return NativePaths.resolve(Path.of("").toAbsolutePath(), absolute);
  }

  /** As UTF-16 units, since the lone surrogates that stand for invalid bytes must survive. */
  static void writeText(DataOutputStream out, String text) throws IOException {
    ByteBuffer units = ByteBuffer.allocate(2 * text.length());
    units.asCharBuffer().put(text);
    writeBytes(out, units.array(), 0, units.capacity());
  }

  static String readText(DataInputStream in) throws IOException {
    return ByteBuffer.wrap(readBytes(in)).asCharBuffer().toString();
  }

  static void writeBytes(DataOutputStream out, byte[] bytes, int offset, int length)
      throws IOException {
    out.writeInt(length);
    out.write(bytes, offset, length);
  }

  static byte[] readBytes(DataInputStream in) throws IOException {
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return bytes;
  }
}
