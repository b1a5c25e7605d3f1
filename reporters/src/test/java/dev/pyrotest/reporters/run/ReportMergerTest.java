package dev.pyrotest.reporters.run;

import static dev.pyrotest.reporters.run.SampleRuns.everything;
import static dev.pyrotest.reporters.run.SampleRuns.json;
import static dev.pyrotest.reporters.run.SampleRuns.passed;
import static dev.pyrotest.reporters.run.SampleRuns.run;
import static dev.pyrotest.reporters.run.SampleRuns.test;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pyrotest.runner.event.RunRecord;
import dev.pyrotest.runner.event.Shard;
import dev.pyrotest.runner.event.Stop;
import dev.pyrotest.runner.event.TestResult;
import dev.pyrotest.runner.event.Verdict;
import dev.pyrotest.runner.options.UsageException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReportMergerTest {
  @Test
  void aReportLosesNothingOnItsWayThroughJson() throws Exception {
    RunRecord run = everything();
    RunRecord read = merge(json(run));
    assertThat(read.files()).isEqualTo(run.files());
    assertThat(read.start()).isEqualTo(run.start());
    assertThat(read.end()).isEqualTo(run.end());
    assertThat(read.options()).isEqualTo(run.options());
  }

  @Test
  void shardsJoinInFileOrderAndKeepTheirSeeds() throws Exception {
    RunRecord merged =
        merge(json(merge(shard(3, 3), shard(2, 3, "a.pyro"), shard(1, 3, "b.pyro"))));
    assertThat(merged.files())
        .extracting(file -> file.name() + " " + file.seed())
        .containsExactly("a.pyro 2", "b.pyro 1");
    assertThat(merged.merged()).hasSize(3);
    assertThat(merged.end().verdict()).isEqualTo(Verdict.PASSED);
  }

  @Test
  void shardsThatAreAllEmptyFoundNoTests() throws Exception {
    assertThat(merge(shard(1, 2), shard(2, 2)).end().verdict()).isEqualTo(Verdict.NO_TESTS);
  }

  @Test
  void aStoppedShardKeepsTheWholeFromPassing() throws Exception {
    String stopped =
        json(
            run(
                new Shard(2, 2, "s"),
                1,
                TestResult.notRun(test("b.pyro", "t", 1), Stop.INTERRUPTED)));
    assertThat(merge(shard(1, 2, "a.pyro"), stopped).end().verdict()).isEqualTo(Verdict.STOPPED);
  }

  @Test
  void setsThatAreNotOneWholeSuiteAreRefused() throws Exception {
    String first = shard(1, 2, "a.pyro");
    String whole = json(run(null, 1, passed("b.pyro", "t")));
    assertRefused("incomplete: 1/3, 3/3 are missing", shard(2, 3));
    assertRefused("1.json and 2.json are both shard 1/2", first, first);
    assertRefused("split the suite differently", first, shard(2, 3));
    assertRefused("different suites", first, json(run(new Shard(2, 2, "other"), 1)));
    assertRefused("2.json is not a shard", first, whole);
    assertRefused("both hold results of b.pyro", whole, whole);
    assertRefused("2.json is the report of a run that found no tests", whole, json(run(null, 1)));
  }

  @Test
  void damagedReportsAreRefusedWithTheirCause() throws Exception {
    String report = json(everything());
    assertRefused("it is empty", "");
    assertRefused("1.json:1: not a report of pyrotest: it is not valid JSON", "<testsuite/>");
    assertRefused("cut short", report.substring(0, report.length() / 2));
    assertRefused("\"schema_version\" is missing", "{}");
    assertRefused("reads only schema_version 1", report.replace("version\": 1", "version\": 2"));
    assertRefused(
        "totals do not agree", report.replace("\"status\": \"error\"", "\"status\": \"passed\""));
    assertRefused("\"name\" must be a string", report.replace("\"pops\"", "5"));
    assertRefused("more text follows", report + report);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aReportSavedAgainOnWindowsIsRead(String charset) throws Exception {
    ReportMerger merger = new ReportMerger();
    merger.add(
        new ByteArrayInputStream(
            ("\uFEFF" + json(everything()).replace("\n", "\r\n")).getBytes(charset)),
        "a.json");
    assertThat(merger.merge(false, false, false).files()).isEqualTo(everything().files());
  }

  private static String shard(int index, int count, String... files) throws IOException {
    return json(
        run(
            new Shard(index, count, "s"),
            index,
            Stream.of(files).map(file -> passed(file, "t")).toArray(TestResult[]::new)));
  }

  private static void assertRefused(String why, String... reports) {
    assertThatThrownBy(() -> merge(reports))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(why);
  }

  private static RunRecord merge(String... reports) throws IOException, UsageException {
    ReportMerger merger = new ReportMerger();
    for (int i = 0; i < reports.length; i++) {
      merger.add(new ByteArrayInputStream(reports[i].getBytes(UTF_8)), (i + 1) + ".json");
    }
    return merger.merge(false, false, false);
  }
}
