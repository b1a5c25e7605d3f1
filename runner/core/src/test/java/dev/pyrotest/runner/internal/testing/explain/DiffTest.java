package dev.pyrotest.runner.internal.testing.explain;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DiffTest {
  private static String numbers(int from, int to) {
    return IntStream.range(from, to).mapToObj(Integer::toString).collect(Collectors.joining("\n"));
  }

  @Test
  void longRunsOfEqualLinesAreFolded() {
    String diff = Diff.of("old", numbers(0, 30), "new", numbers(0, 30).replace("\n15\n", "\n1x\n"));

    assertThat(diff)
        .isEqualTo(
            """
            diff (- old, + new):
              0
              ... 11 equal lines
              12
              13
              14
            - 15
            + 1x
               ^
              16
              17
              18
              ... 10 equal lines
              29\
            """);
  }

  @Test
  void aLongDiffIsCut() {
    assertThat(Diff.of("old", numbers(0, 100), "new", numbers(100, 200)))
        .hasLineCount(62)
        .endsWith("... 140 more lines");
  }
}
