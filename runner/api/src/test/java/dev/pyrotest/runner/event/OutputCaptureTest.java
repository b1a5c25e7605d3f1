package dev.pyrotest.runner.event;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputCaptureTest {
  private final OutputCapture capture = new OutputCapture();

  @ParameterizedTest
  @ValueSource(ints = {1, 4099, 3 * OutputCapture.LIMIT})
  void keepsBothEndsHoweverTheWritesAreCut(int chunk) {
    int half = OutputCapture.LIMIT / 2;
    String text = "abcdefg".repeat(OutputCapture.LIMIT / 3);
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    for (int at = 0; at < bytes.length; at += chunk) {
      capture.write(bytes, at, Math.min(chunk, bytes.length - at));
    }

    String gap = "\n[... " + (bytes.length - 2 * half) + " bytes of output left out ...]\n";
    assertThat(capture.take())
        .isEqualTo(text.substring(0, half) + gap + text.substring(text.length() - half));
    assertThat(capture.take()).isEmpty();
  }

  @Test
  void theOutputOfASubtestThatNeverEndsGoesToItsTest() {
    capture.write('a');
    capture.enterSubtest();
    capture.write('b');
    assertThat(capture.leaveSubtest()).isEqualTo("b");
    capture.enterSubtest();
    capture.write(0xFF);

    assertThat(capture.take()).isEqualTo("a\\xFF");
  }
}
