package dev.pyrotest.runner.internal.affected;

import dev.pyrotest.runner.event.FileRecord;
import dev.pyrotest.runner.event.Warning;
import dev.pyrotest.runner.json.JsonObject;
import dev.pyrotest.runner.json.ResultJson;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is remembered of a test file's last run.
 *
 * @param inputs the state of each, as the file used it
 * @param whyRun why the results cannot stand in for a run whatever the inputs, or null
 * @param counts its coverage, as {@link CoverageRun#save} gives it, in Base64; empty without
 */
record StoredFile(
    Map<Input, String> inputs,
    @Nullable String whyRun,
    FileRecord record,
    List<Warning> warnings,
    String counts) {

  byte[] encode() {
    List<String> flat = new ArrayList<>();
    for (Map.Entry<Input, String> input : inputs.entrySet()) {
      Collections.addAll(
          flat, input.getKey().kind().name(), input.getKey().name(), input.getValue());
    }
    JsonObject json =
        ResultJson.of(record.end())
            .put("inputs", flat)
            .putIfAny("why_run", whyRun)
            .putIfAny("warnings", warnings, ResultJson::of)
            .put("counts", counts);
    return ResultJson.putResults(json, record.results())
        .toLine(true)
        .getBytes(StandardCharsets.US_ASCII);
  }

  /** Null if another build of pyrotest wrote what this one cannot read. */
  static @Nullable StoredFile decode(byte[] bytes) {
    try {
      JsonObject json = JsonObject.read(new ByteArrayInputStream(bytes));
      Map<Input, String> inputs = new LinkedHashMap<>();
      List<String> flat = json.list("inputs", String.class);
      for (int i = 0; i + 2 < flat.size(); i += 3) {
        inputs.put(new Input(Input.Kind.valueOf(flat.get(i)), flat.get(i + 1)), flat.get(i + 2));
      }
      return new StoredFile(
          inputs,
          json.textOrNull("why_run"),
          new FileRecord(ResultJson.fileEnd(json), 0, ResultJson.results(json), List.of()),
          json.list("warnings", ResultJson::warning),
          json.text("counts"));
    } catch (IOException | IllegalArgumentException e) {
      return null;
    }
  }
}
