package dev.pyrotest.lcov;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pyrotest.lcov.Summary.Detail;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SummaryTest {
  @Test
  void withoutBranchesItHasDascovsLayout() throws IOException {
    Coverage coverage =
        Tracefile.of("SF:a.pyro;FN:1,run;FNDA:1,run;DA:2,1;DA:3,1;DA:4,0;end_of_record").coverage();

    assertThat(Summary.of(coverage, Detail.FUNCTIONS))
        .isEqualTo(
            """
            Coverage Summary
            ==============================================
            File            Hits      Missed    Coverage
            ----------------------------------------------
            a.pyro          2         1         67%
              run           2         1         67%
            ----------------------------------------------
            TOTAL           2         1         67%
            """);
  }

  @Test
  void columnsLineUpAfterLongAndWideNames() throws IOException {
    Coverage coverage =
        Tracefile.of(
                "SF:src/a_rather_long_name.c;BRDA:1,0,0,1;BRDA:1,0,1,0;DA:1,1;DA:2,0;DA:7,0;DA:8,1;DA:9,0;end_of_record;SF:表.c;DA:1,1;end_of_record")
            .coverage();

    assertThat(Summary.of(coverage, Detail.MISSING_LINES))
        .contains(
            "File                      Hits      Missed    Coverage  Branches    Missing\n",
            "src/a_rather_long_name.c  2         3         40%       1/2 (50%)   2-7, 9\n",
            "表.c                      1         0         100%      -\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "FN:1,2,f;FNDA:1,f;DA:2,1;DA:5,0             | f 1 0 100%",
        "FN:1,f;FN:4,g;FNDA:1,f;DA:2,1;DA:3,0;DA:4,0 | f 1 1 50%",
        "FN:1,f;DA:2,0;DA:5,1;DA:6,0                 | f 0 1 0%",
        "FN:1,1,f;DA:1,1                             | f 0 0 0%",
        "FN:1,2,f;FNDA:1,f;DA:5,1                    | f 0 0 100%",
        "FN:1,9,e;FN:2,3,f;FNDA:1,f;DA:3,1;DA:8,0    | f 1 0 100%"
      })
  void aFunctionsRowCountsItsOwnLines(String records, String row) throws IOException {
    Coverage coverage = Tracefile.of("SF:a;" + records + ";end_of_record").coverage();

    assertThat(Summary.of(coverage, Detail.FUNCTIONS).replaceAll(" +", " "))
        .contains("\n " + row + "\n");
  }

  @Test
  void nothingHasNoPercentage() {
    assertThat(Summary.of(new Coverage())).endsWith("TOTAL           0         0         -\n");
  }

  @Test
  void aLongTableKeepsItsOrderAndItsColumns() {
    Coverage coverage = new Coverage();
    List<String> paths =
        IntStream.range(10_000, 14_001)
            .mapToObj(i -> i + (i == 14_000 ? "/the/longest/of/all.c" : ".c"))
            .toList();
    paths.forEach(path -> coverage.file(path).addLine(1, 1));

    assertThat(Summary.of(coverage).lines().skip(4).limit(paths.size()).toList())
        .isEqualTo(
            paths.stream().map(path -> "%-28s1         0         100%%".formatted(path)).toList());
  }

  @Test
  void aTerminalsEscapesInANameAreMadeVisible() throws IOException {
    assertThat(Summary.of(Tracefile.of("SF:a\u001b[2Jb;DA:1,1").coverage())).contains("a␛[2Jb");
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0, 0",
    "0, 5, 0",
    "1, 100000, 1",
    "1, 3, 33",
    "2, 3, 67",
    "99999, 100000, 99",
    "5, 5, 100"
  })
  void percentagesNeverFakeAllOrNothing(int hit, int found, int percent) {
    assertThat(new Tally(hit, found).percent()).isEqualTo(percent);
  }
}
