package dev.pyrotest.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledOnOs(OS.LINUX)
@Timeout(60)
class ChildProcessTest {
  private static ChildProcess start(String script, boolean contained) throws IOException {
    ProcessBuilder command = new ProcessBuilder("sh", "-c", script);
    return contained ? ChildProcess.contained(command) : ChildProcess.plain(command);
  }

  /**
   * The script prints the id of a process that it leaves running. If that stays, the time runs out.
   */
  private static void assertAllEnd(String script, boolean contained) throws Exception {
    ChildProcess process = start(script + " echo ready; wait", contained);
    BufferedReader output = new BufferedReader(new InputStreamReader(process.output(), UTF_8));
    Path stat = Path.of("/proc", output.readLine(), "stat");
    assertThat(output.readLine()).isEqualTo("ready");
    assertThat(stat).exists();

    process.close();

    while (isRunning(stat)) {
      Thread.sleep(5);
    }
  }

  private static boolean isRunning(Path stat) {
    try {
      return !Files.readString(stat).contains(") Z ");
    } catch (IOException gone) {
      return false;
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sleep 1000 & echo $!;",
        "(trap '' TERM; exec sleep 1000) & echo $!;",
        "(sleep 1000 & echo $!);",
        "(setsid sleep 1000 & echo $!);"
      })
  void nothingThatAContainedProcessStartsOutlivesIt(String script) throws Exception {
    assertAllEnd(script, true);
  }

  @Test
  void closingAPlainProcessEndsItsChildren() throws Exception {
    assertAllEnd("sleep 1000 & echo $!;", false);
  }

  @ParameterizedTest
  @CsvSource({
    "exit 3, exited with code 3",
    "exit 255, exited with code 255",
    "kill -TERM $$, was killed by SIGTERM (signal 15)",
    "kill -USR1 $$, was killed by signal 10"
  })
  void anEndIsPutIntoWords(String script, String words) throws IOException {
    try (ChildProcess process = start(script, true)) {
      assertThat(process.describeEnd()).isEqualTo(words);
    }
  }
}
