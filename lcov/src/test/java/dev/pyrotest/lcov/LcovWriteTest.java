package dev.pyrotest.lcov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.pyrotest.lcov.FileCoverage.Function;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class LcovWriteTest {
  @Test
  void writesTheFormThatOldReadersUnderstand() throws IOException {
    Coverage coverage =
        Tracefile.of(
                "SF:b;DA:1,0;end_of_record;SF:a;DA:5,0;DA:4,3;FNL:0,3,6;FNA:0,3,f;"
                    + "BRDA:4,e0,yes,3;BRDA:4,0,no,-;BRDA:4,None,0,0;end_of_record")
            .coverage();

    assertThat(Tracefile.written(coverage).replace('\n', ' '))
        .isEqualTo(
            "TN: SF:a FN:3,f FNDA:3,f FNF:1 FNH:1 BRDA:4,0,0,- BRDA:4,0,1,3 BRDA:4,1,0,0 BRF:3 BRH:1"
                + " DA:4,3 DA:5,0 LF:2 LH:1 end_of_record"
                + " TN: SF:b FNF:0 FNH:0 BRF:0 BRH:0 DA:1,0 LF:1 LH:0 end_of_record ");
  }

  @Test
  void aCommaInANameIsHiddenFromOtherReadersButNotLost() throws IOException {
    Coverage coverage = new Coverage();
    coverage.file("a").addLine(1, 1);
    coverage.file("a").addFunction("12,put<K, V>", 1, 0, 1);

    String text = Tracefile.written(coverage);

    assertThat(text).containsPattern("(?m)^FN:1,[^,]+$");
    assertThat(Tracefile.of(text).file().functions())
        .containsExactly(new Function("12,put<K, V>", 1, 0, 1));
  }

  @Test
  void aLineBreakInANameStartsNoRecord() throws IOException {
    Coverage coverage = new Coverage();
    FileCoverage file = coverage.file("a\nDA:8,1");
    file.addLine(1, 0);
    file.addFunction("f\rend_of_record", 1, 0, 0);

    assertThat(Tracefile.of(Tracefile.written(coverage)).coverage().lineTally())
        .isEqualTo(new Tally(0, 1));
  }

  @Test
  void whatCouldNotBeWrittenIsRefusedAtOnce() {
    FileCoverage file = new Coverage().file("a");

    assertThatIllegalArgumentException().isThrownBy(() -> file.addLine(0, 1));
    assertThatIllegalArgumentException().isThrownBy(() -> file.addLine(1, -1));
    assertThatIllegalArgumentException().isThrownBy(() -> file.addFunction(" ", 1, 1, 1));
    assertThatIllegalArgumentException().isThrownBy(() -> new Coverage().file(""));
  }
}
