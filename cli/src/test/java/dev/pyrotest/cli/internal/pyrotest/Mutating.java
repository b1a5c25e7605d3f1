package dev.pyrotest.cli.internal.pyrotest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pyrotest.reporters.mutation.StrykerJson;
import dev.pyrotest.runner.json.JsonObject;
import dev.pyrotest.runner.mutants.MutantResult;
import dev.pyrotest.runner.mutants.MutationRecord;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;

/** Runs {@code --mutate} on a project whose sources are in src, and reads its report. */
abstract class Mutating extends InProcess {
  String output = "";

  @BeforeEach
  void nameTheSources() throws IOException {
    write("pyrotest.json", "{\"sources\": [\"src\"], \"tests\": [\"tests\"]}");
  }

  MutationRecord mutate(String options) throws IOException {
    output = run(0, "--mutate-json mutants.json --seed 1 " + options);
    return report("mutants.json");
  }

  MutationRecord report(String name) throws IOException {
    try (InputStream in = Files.newInputStream(root.resolve(name))) {
      return StrykerJson.read(JsonObject.read(in));
    }
  }

  static List<MutantResult> all(MutationRecord record) {
    return record.files().stream().flatMap(file -> file.mutants().stream()).toList();
  }

  /** The one mutant that starts on this line and has this replacement. */
  static MutantResult find(MutationRecord record, int line, String replacement) {
    List<MutantResult> found =
        all(record).stream()
            .filter(
                mutant -> mutant.start().line() == line && mutant.replacement().equals(replacement))
            .toList();
    assertThat(found).as("line %d, %s", line, replacement).hasSize(1);
    return found.get(0);
  }
}
