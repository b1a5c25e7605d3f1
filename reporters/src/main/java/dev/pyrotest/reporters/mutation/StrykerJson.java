package dev.pyrotest.reporters.mutation;

import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.Shard;
import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.json.JsonObject;
import dev.pyrotest.runner.mutants.MutantResult;
import dev.pyrotest.runner.mutants.MutantStatus;
import dev.pyrotest.runner.mutants.MutatedFile;
import dev.pyrotest.runner.mutants.MutationRecord;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The report format of Stryker. What only pyrotest needs, to merge shards, is under "config". */
public final class StrykerJson {
  private static final int VERSION = 1;

  private StrykerJson() {}

  public static JsonObject of(MutationRecord record) {
    Map<TestCase, String> ids = testIds(record);
    JsonObject files = new JsonObject();
    for (MutatedFile file : record.files()) {
      files.put(
          file.name(),
          new JsonObject()
              .put("language", "pyro")
              .put("source", file.source())
              .put("mutants", file.mutants(), mutant -> of(mutant, ids)));
    }
    JsonObject testFiles = new JsonObject();
    ids.keySet().stream()
        .collect(Collectors.groupingBy(TestCase::file, TreeMap::new, Collectors.toList()))
        .forEach(
            (name, tests) ->
                testFiles.put(name, new JsonObject().put("tests", tests, test -> of(test, ids))));
    Shard shard = record.shard();
    JsonObject config =
        new JsonObject()
            .put("version", VERSION)
            .putIfAny("seed", record.seed())
            .putIfAny("diff", record.diff())
            .putIfAny(
                "shard",
                shard == null
                    ? null
                    : new JsonObject()
                        .put("index", shard.index())
                        .put("count", shard.count())
                        .put("suite", shard.suite()));
    return new JsonObject()
        .put("schemaVersion", "2")
        .put("thresholds", new JsonObject().put("high", 80).put("low", 60))
        .put("framework", new JsonObject().put("name", "pyrotest"))
        .put("config", config)
        .put("files", files)
        .put("testFiles", testFiles);
  }

  private static Map<TestCase, String> testIds(MutationRecord record) {
    // Most mutants share their list with others.
    Set<List<TestCase>> lists = Collections.newSetFromMap(new IdentityHashMap<>());
    record.files().forEach(file -> file.mutants().forEach(mutant -> lists.add(mutant.coveredBy())));
    Map<TestCase, String> ids = new LinkedHashMap<>();
    lists.stream()
        .flatMap(List::stream)
        .distinct()
        .sorted(
            Comparator.comparing(TestCase::file)
                .thenComparingInt(test -> test.location().line())
                .thenComparing(TestCase::name))
        .forEach(test -> ids.put(test, Integer.toString(ids.size() + 1)));
    return ids;
  }

  private static JsonObject of(MutantResult mutant, Map<TestCase, String> ids) {
    return new JsonObject()
        .put("id", Integer.toString(mutant.id()))
        .put("mutatorName", mutant.mutator())
        .put("replacement", mutant.replacement())
        .put(
            "location",
            new JsonObject().put("start", of(mutant.start())).put("end", of(mutant.end())))
        .put("status", mutant.status().word)
        .putIfAny("statusReason", mutant.reason())
        .put("static", mutant.atLoad())
        .put("coveredBy", mutant.coveredBy().stream().map(ids::get).toList())
        .put("killedBy", Stream.ofNullable(mutant.killedBy()).map(ids::get).toList());
  }

  private static JsonObject of(TestCase test, Map<TestCase, String> ids) {
    MutantResult.Position start = new MutantResult.Position(Math.max(1, test.location().line()), 1);
    return new JsonObject()
        .put("id", ids.get(test))
        .put("name", test.name())
        .put("location", new JsonObject().put("start", of(start)));
  }

  private static JsonObject of(MutantResult.Position position) {
    return new JsonObject().put("line", position.line()).put("column", position.column());
  }

  /** Whether the object is meant to be such a report. */
  public static boolean isReport(JsonObject json) {
    return json.has("schemaVersion") && json.has("thresholds");
  }

  /** Reads a report that pyrotest wrote. */
  public static MutationRecord read(JsonObject json) throws JsonObject.Invalid {
    if (!isReport(json)) {
      throw json.invalid("it is not one of --mutate-json");
    }
    JsonObject config = json.object("config");
    if (config.number("version") != VERSION) {
      throw config.invalid("a later version of pyrotest wrote it");
    }
    Map<String, TestCase> tests = new HashMap<>();
    JsonObject testFiles = json.object("testFiles");
    for (String file : testFiles.names()) {
      for (JsonObject test : testFiles.object(file).list("tests", JsonObject.class)) {
        String name = test.text("name");
        Location place = new Location(file, position(test, "start").line(), 0);
        tests.put(
            test.text("id"),
            name.equals(file)
                ? TestCase.ofFile(file)
                : new TestCase(TestCase.Kind.TEST, file, name, place));
      }
    }
    List<MutatedFile> files = new ArrayList<>();
    for (String name : json.object("files").names()) {
      JsonObject file = json.object("files").object(name);
      String source = file.text("source");
      SourceLines lines = new SourceLines(source);
      files.add(
          new MutatedFile(
              name, source, file.list("mutants", mutant -> mutant(mutant, lines, tests))));
    }
    JsonObject shard = config.has("shard") ? config.object("shard") : null;
    return new MutationRecord(
        files,
        config.has("seed") ? config.number("seed") : null,
        shard == null
            ? null
            : new Shard(shard.count("index"), shard.count("count"), shard.text("suite")),
        config.textOrNull("diff"));
  }

  private static MutantResult mutant(
      JsonObject json, SourceLines lines, Map<String, TestCase> tests) throws JsonObject.Invalid {
    String word = json.text("status");
    MutantStatus status =
        Stream.of(MutantStatus.values())
            .filter(known -> known.word.equals(word))
            .findFirst()
            .orElseThrow(() -> json.invalid("\"status\" cannot be \"" + word + "\""));
    if (!json.text("id").matches("\\d{1,9}")) {
      throw json.invalid("\"id\" must be a number in quotes");
    } else if (!lines.hasRange(position(json, "start"), position(json, "end"))) {
      throw json.invalid("\"location\" is not in the source");
    }
    List<TestCase> coveredBy = tests(json, "coveredBy", tests);
    return new MutantResult(
        Integer.parseInt(json.text("id")),
        json.text("mutatorName"),
        position(json, "start"),
        position(json, "end"),
        json.text("replacement"),
        json.flag("static"),
        status,
        Objects.requireNonNullElse(json.textOrNull("statusReason"), ""),
        coveredBy,
        tests(json, "killedBy", tests).stream()
            .filter(coveredBy::contains)
            .findFirst()
            .orElse(null));
  }

  private static List<TestCase> tests(JsonObject mutant, String field, Map<String, TestCase> byId)
      throws JsonObject.Invalid {
    List<TestCase> tests = new ArrayList<>();
    for (String id : mutant.list(field, String.class)) {
      TestCase test = byId.get(id);
      if (test == null) {
        throw mutant.invalid("no test has the id \"" + id + "\"");
      }
      tests.add(test);
    }
    return tests;
  }

  private static MutantResult.Position position(JsonObject owner, String which)
      throws JsonObject.Invalid {
    JsonObject position = owner.object("location").object(which);
    return new MutantResult.Position(position.count("line"), position.count("column"));
  }
}
