package dev.pyrotest.runner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pyrotest.runner.event.Progress;
import dev.pyrotest.runner.event.RunEvent;
import dev.pyrotest.runner.event.RunListener;
import dev.pyrotest.runner.event.Stop;
import dev.pyrotest.runner.event.TestResult;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The clock stands still until a test hangs, so no load can change which tests run. */
@Timeout(120)
class TimeLimitsTest {
  private static final long SECOND = 1_000_000_000;

  @TempDir Path root;

  private final AtomicLong clock = new AtomicLong();
  private final List<TestResult> results = new ArrayList<>();

  /** Runs three tests, and moves the clock on by 11 seconds once the middle one hangs. */
  private RunEvent.RunFinished run(boolean isolated, String attribute, String... words)
      throws Exception {
    Files.writeString(
        root.resolve("a_test.pyro"),
        "test 'before' { assert true; }\n"
            + attribute
            + " test 'hangs' {\n$write_file(`hanging`, ``); loop {} }\ntest 'after' { assert true; }");
    try (Runner runner = new Runner(null, clock::get)) {
      Run run = runner.newRun(RunOptions.of(root, words).with(Option.ISOLATED_MODE, "" + isolated));
      return run.execute(
          run.plan(),
          new RunListener() {
            @Override
            public void onEvent(RunEvent event) {
              if (event instanceof RunEvent.TestFinished test) {
                results.add(test.result());
              }
            }

            @Override
            public void onProgress(Progress progress) {
              if (Files.exists(root.resolve("hanging"))) {
                clock.set(11 * SECOND);
              }
            }
          });
    }
  }

  private List<String> outcomes() {
    return results.stream()
        .map(result -> result.notRun() ? "not run" : result.status().name())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theRunsTimeLimitLeavesTheRestUnrun(boolean isolated) throws Exception {
    RunEvent.RunFinished end = run(isolated, "", "--timeout", "10");

    assertThat(outcomes()).containsExactly("PASSED", "FAILED", "not run");
    assertThat(results.get(1).failures().get(0).summary())
        .isEqualTo("a_test.pyro:3: timed out: the run took 10 s (--timeout)");
    assertThat(end.stop()).isEqualTo(Stop.TIMEOUT);
    assertThat(end.verdict().exitCode()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFilesTimeLimitCostsOnlyTheTestThatHangs(boolean isolated) throws Exception {
    run(isolated, "", "--test-timeout", "1");

    assertThat(outcomes()).containsExactly("PASSED", "FAILED", "PASSED");
    assertThat(results.get(1).failures().get(0).summary())
        .isEqualTo("a_test.pyro:3: timed out: the file ran for 1 s (--test-timeout)");
  }

  @Test
  void aTestsOwnLimitCostsOnlyThatTest() throws Exception {
    run(false, "#[timeout(1)]");

    assertThat(outcomes()).containsExactly("PASSED", "FAILED", "PASSED");
    assertThat(results.get(1).failures().get(0).message())
        .isEqualTo("timed out after 1 s (#[timeout])");
  }
}
