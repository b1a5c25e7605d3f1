package dev.pyrotest.reporters.mutation;

import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.Shard;
import dev.pyrotest.runner.json.JsonObject;
import dev.pyrotest.runner.mutants.MutantResult;
import dev.pyrotest.runner.mutants.MutatedFile;
import dev.pyrotest.runner.mutants.MutationRecord;
import dev.pyrotest.runner.options.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** Joins mutation reports: all the shards of one run, or else runs that share no source. */
public final class MutationMerger {
  private final Map<String, MutationRecord> inputs = new LinkedHashMap<>();

  /** Adds one report, which messages call {@code name}. */
  public void add(InputStream in, String name) throws IOException, UsageException {
    try {
      if (inputs.put(name, StrykerJson.read(JsonObject.read(in))) != null) {
        throw new UsageException(name + " is named twice");
      }
    } catch (JsonObject.Invalid e) {
      throw new UsageException(
          new Location(name, e.line, 0) + ": not a mutation report of pyrotest: " + e.getMessage());
    }
  }

  /** At least one must have been added. */
  public MutationRecord merge() throws UsageException {
    boolean sharded = inputs.values().stream().anyMatch(input -> input.shard() != null);
    if (sharded) {
      checkShards();
    }
    Map<String, MutatedFile> files = new TreeMap<>();
    Set<Integer> ids = new HashSet<>();
    for (Map.Entry<String, MutationRecord> input : inputs.entrySet()) {
      for (MutatedFile file : input.getValue().files()) {
        if (!sharded && files.containsKey(file.name())) {
          throw new UsageException(
              input.getKey() + " and an earlier report both have mutants of " + file.name());
        } else if (!file.mutants().stream().allMatch(mutant -> ids.add(mutant.id()))) {
          throw new UsageException(input.getKey() + " is of other sources than an earlier report");
        }
        MutatedFile joined =
            files.computeIfAbsent(
                file.name(), name -> new MutatedFile(name, file.source(), new ArrayList<>()));
        joined.mutants().addAll(file.mutants());
        joined.mutants().sort(Comparator.comparingInt(MutantResult::id));
      }
    }
    MutationRecord first = inputs.values().iterator().next();
    boolean oneSeed =
        inputs.values().stream().allMatch(input -> Objects.equals(input.seed(), first.seed()));
    boolean allDiffs = inputs.values().stream().allMatch(input -> input.diff() != null);
    return new MutationRecord(
        List.copyOf(files.values()),
        oneSeed ? first.seed() : null,
        null,
        allDiffs ? first.diff() : null);
  }

  private void checkShards() throws UsageException {
    Map<Integer, String> names = new HashMap<>();
    Shard first = null;
    for (Map.Entry<String, MutationRecord> input : inputs.entrySet()) {
      Shard shard = input.getValue().shard();
      if (shard == null) {
        throw new UsageException(
            input.getKey() + " is of a whole run, but other reports are of shards");
      }
      first = first == null ? shard : first;
      if (shard.count() != first.count() || !shard.suite().equals(first.suite())) {
        throw new UsageException(
            input.getKey()
                + " and "
                + names.get(first.index())
                + " are shards of different runs: their sources, test files or options differ");
      }
      String twin = names.put(shard.index(), input.getKey());
      if (twin != null) {
        throw new UsageException(twin + " and " + input.getKey() + " are both shard " + shard);
      }
    }
    for (int index = 1; first != null && index <= first.count(); index++) {
      if (!names.containsKey(index)) {
        throw new UsageException("shard " + index + "/" + first.count() + " is missing");
      }
    }
  }
}
