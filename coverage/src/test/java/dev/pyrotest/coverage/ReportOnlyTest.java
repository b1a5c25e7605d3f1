package dev.pyrotest.coverage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pyrotest.coverage.internal.SourceFiles;
import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.lcov.tools.FileAnalysis;
import dev.pyrotest.pyro.syntax.Parser;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A run that reports a given list of sources. */
class ReportOnlyTest {
  @TempDir Path folder;

  @Test
  void reportsTheListedFilesLoadedOrNotAndNoOthers() throws IOException {
    CoverageRun run = new CoverageRun(folder);
    Path loaded = write("loaded.pyro", "if 1 {\n  echo 1;\n}\n");
    Path test = write("a_test.pyro", "echo 1;\n");
    write("unloaded.pyro", "echo 1;\necho 2;\n");
    run.reportOnly(List.of(loaded, Path.of("unloaded.pyro")));
    Counters recorder = run.newCounters();
    for (Path file : List.of(loaded, test)) {
      long[] counters = recorder.probesFor(Parser.parse(SourceFiles.read(file))).counters();
      counters[0] = 1;
      if (file.equals(loaded)) {
        counters[2] = 1;
      }
    }
    recorder.flush();

    assertThat(run.result(warning -> {}).counts().files())
        .map(file -> file.path() + " " + FileAnalysis.missingText(file, true))
        .containsExactly("loaded.pyro 2; branches 1", "unloaded.pyro 1-2");
    assertThat(run.result(warning -> {}).doubts()).isEmpty();
  }

  @Test
  void aSourceThatCannotBeMeasuredIsNamedAndPassesNoThreshold() throws IOException {
    CoverageRun run = new CoverageRun(folder);
    run.reportOnly(List.of(write("bad.pyro", "echo 1;\nvar = ;\n"), Path.of("gone.pyro")));
    List<String> warnings = new ArrayList<>();

    Coverage coverage = run.result(warnings::add).counts();

    assertThat(warnings).isEqualTo(run.result(warning -> {}).doubts());
    assertThat(
            new Thresholds(BigDecimal.ZERO, null, null)
                .misses(coverage, run.result(warning -> {}).doubts()))
        .satisfiesExactly(
            miss -> assertThat(miss).contains("bad.pyro:2: ", "syntax error"),
            miss -> assertThat(miss).contains("gone.pyro is missing from the coverage"));
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
