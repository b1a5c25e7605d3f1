package dev.pyrotest.reporters.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pyrotest.runner.internal.event.Status;
import dev.pyrotest.runner.internal.event.TestResult;
import java.util.List;
import org.junit.jupiter.api.Test;

class RecorderTest {
  @Test
  void passingTestsCannotUseUpTheRoomForAFailuresOutput() {
    String output = "x".repeat((int) Recorder.OUTPUT_BUDGET / 2);
    TestResult talkative =
        TestResult.of(
            SampleRuns.test(SampleRuns.FILE, "t", 1), Status.PASSED, List.of(), output, 0, 0);
    TestResult failing = SampleRuns.failed("f", 2, SampleRuns.failure("no", 3), output);
    assertThat(SampleRuns.run(null, 1, talkative, talkative, talkative, failing).allResults())
        .extracting(result -> result.output().length() == output.length())
        .containsExactly(true, true, false, true);
  }
}
