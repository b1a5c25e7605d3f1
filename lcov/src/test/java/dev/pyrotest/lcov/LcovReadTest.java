package dev.pyrotest.lcov;

import static dev.pyrotest.lcov.FileCoverage.Branch.NOT_EVALUATED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pyrotest.lcov.FileCoverage.Branch;
import dev.pyrotest.lcov.FileCoverage.Function;
import dev.pyrotest.lcov.FileCoverage.Line;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LcovReadTest {
  private static final String CLEAN =
      "TN:\nSF:src/café.c\nFN:1,brew\nFNDA:2,brew\nBRDA:2,0,0,2\nBRDA:2,0,1,-\nDA:1,2\nDA:2,0\nend_of_record\n";

  @Test
  void aFileIsReadByItsPathAndNamedInWarnings(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(folder.resolve("a.lcov"), "SF:none\nSF:a\nSF:a\nDA:1,1\nend_of_record\n");
    List<String> warnings = new ArrayList<>();

    assertThat(Lcov.read(file, warnings::add).lineTally()).isEqualTo(new Tally(1, 1));

    assertThat(warnings).contains(file + ":1: none has no DA records and is left out");
  }

  @Test
  void sectionsOfOnePathAreMergedAndTotalsRecomputed() throws IOException {
    Tracefile read =
        Tracefile.of(
            "TN:one;SF:a;FN:1,f;FNDA:1,f;BRDA:2,0,0,-;BRDA:2,0,1,-;DA:1,1;DA:2,0;LF:9;LH:9;end_of_record;"
                + "TN:two;SF:a;FN:1,f;FNDA:4,f;BRDA:2,0,0,3;BRDA:2,0,1,-;DA:2,3;DA:5,0;end_of_record");

    assertThat(read.file().lines()).containsExactly(new Line(1, 1), new Line(2, 3), new Line(5, 0));
    assertThat(read.file().functions()).containsExactly(new Function("f", 1, 0, 5));
    assertThat(read.file().branches())
        .containsExactly(new Branch(2, "0", "0", 3), new Branch(2, "0", "1", NOT_EVALUATED));
    assertThat(read.coverage().lineTally()).isEqualTo(new Tally(2, 3));
    assertThat(read.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "FN:3,f;FNDA:2,f                    | f         | 3 | 0 | 2",
        "FN:3,9,f;FNDA:2,f                  | f         | 3 | 9 | 2",
        "FNDA:2,f;FN:3,f                    | f         | 3 | 0 | 2",
        "FN:3,f                             | f         | 3 | 0 | 0",
        "FNDA:2,f                           | f         | 0 | 0 | 2",
        "FN:3,404;FNDA:2,404                | 404       | 3 | 0 | 2",
        "FN:3,m<a, b>::f;FNDA:2,m<a, b>::f  | m<a, b>::f | 3 | 0 | 2",
        "FNL:7,3,9;FNA:7,2,f(a,b)           | f(a,b)    | 3 | 9 | 2",
        "FNL:0,3;FNA:0,2,f                  | f         | 3 | 0 | 2"
      })
  void everyFormOfFunctionIsRead(String records, String name, int start, int end, int count)
      throws IOException {
    assertThat(Tracefile.of("SF:a;" + records + ";DA:3,1;end_of_record").file().functions())
        .containsExactly(new Function(name, start, end, count));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "BRDA:4,e1,2,5                 | 1          | 2              | 5",
        "BRDA:4,f1,2,0                 | 1          | 2              | 0",
        "BRDA:4,0,jump to line 7,1     | 0          | jump to line 7 | 1",
        "BRDA:4,0,max(a, b) > 1,-      | 0          | max(a, b) > 1  | -1",
        "BRDA:4,None,0,1               | None       | 0              | 1",
        "BRDA:4,4294967295,0,1         | 4294967295 | 0              | 1",
        "BRDA:4,70000,0,1              | 70000      | 0              | 1",
        "BRDA:4,0,0,1;BRDA:4,eU0,1,0   | 0          | 0              | 1",
        "BA:4,2                        | 0          | 0              | 1",
        "BA:4,0                        | 0          | 0              | -1"
      })
  void everyFormOfBranchIsRead(String records, String block, String arm, int count)
      throws IOException {
    assertThat(Tracefile.of("SF:a;" + records + ";DA:4,1;end_of_record").file().branches())
        .containsExactly(new Branch(4, block, arm, count));
  }

  @ParameterizedTest
  @CsvSource({
    "4294967296, 4294967296",
    "9223372036854775806, 9223372036854775806",
    "18446744073709551615, 9223372036854775807",
    "3e+06, 3000000",
    "4.1E400, 9223372036854775807",
    "2.0, 2",
    "0.5, 1",
    "'7,bWQ1IGNoZWNrc3Vt', 7"
  })
  void countsAreExactOrSaturate(String text, long count) throws IOException {
    assertThat(Tracefile.of("SF:a;DA:1," + text + ";end_of_record").file().lines())
        .containsExactly(new Line(1, count));
  }

  @Test
  void sumsSaturateAndAHugeLineNumberIsJustALine() throws IOException {
    String record = "DA:999999999999,9000000000000000000;BRDA:999999999999,0,0,1;";
    FileCoverage file = Tracefile.of("SF:a;" + record + record + "end_of_record").file();

    assertThat(file.lines()).containsExactly(new Line(999_999_999_999L, Long.MAX_VALUE));
    assertThat(file.branches()).containsExactly(new Branch(999_999_999_999L, "0", "0", 2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SF:a;DA:1,-4;DA:1,3;DA:2,-1;end_of_record | 1 | 2 | t.lcov:2: a negative count is taken as 0 (and 1 more)",
        "SF:a;FN:0,f;FNDA:1,f;DA:1,1;end_of_record | 1 | 1 | t.lcov:2: a record on line 0 is dropped",
        "SF:a;DA:1,1                               | 1 | 1 | t.lcov:2: the section for a has no end_of_record, so the file may have been cut short",
        "SF:a;DA:1,1;SF:b;DA:1,0;end_of_record     | 1 | 2 | t.lcov:3: the section for a has no end_of_record, so it may have been cut short",
        "SF:a;DA:1,1;end_of_record;TN:             | 1 | 1 | t.lcov:4: no section follows the last TN, so the file may have been cut short",
        "SF:a;FN:1,f;LF:8;LH:8;end_of_record       | 0 | 0 | t.lcov:1: a has no DA records and is left out",
        "TN:                                       | 0 | 0 | t.lcov: the file is empty: it holds no coverage data"
      })
  void repairsAreWarnedOf(String records, int hit, int found, String warning) throws IOException {
    Tracefile read = Tracefile.of(records);

    assertThat(read.coverage().lineTally()).isEqualTo(new Tally(hit, found));
    assertThat(read.coverage().functionTally()).isEqualTo(Tally.NONE);
    assertThat(read.warnings()).containsExactly(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "SF:a;DA:5                     | 2: DA has no count",
        "SF:a;DA:5,many                | 2: the count 'many' is not a number",
        "SF:a;DA:5,NaN                 | 2: the count 'NaN' is not a number",
        "SF:a;DA:-5,1                  | 2: the line number '-5' is not a whole number from 0 up",
        "SF:a;DA:99999999999999999999,1 | 2: the line number '99999999999999999999' is too large",
        "SF:a;BRDA:5,0,1               | 2: BRDA has no count",
        "SF:a;FN:5                     | 2: FN has no function name",
        "SF:a;FNA:3,1,f                | 2: FNA has index 3, but no FNL before it does",
        "SF:a;FNL:0,1;FNL:0,2          | 3: the section has two FNL records with index 0",
        "SF:a;BA:1,7                   | 2: BA has state 7, but only 0, 1 and 2 exist",
        "SF:a;MCDC:1,2                 | 2: MCDC has no sense",
        "SF:a;LF:                      | 2: 'LF:' has no count",
        "SF:a;end_of_rec               | 2: not an LCOV record: 'end_of_rec'",
        "SF:a;end_of_records           | 2: not an LCOV record: 'end_of_records'",
        "SF:                           | 1: SF has no path",
        "SF:a;end_of_record;;DA:1,1    | 4: DA stands outside a section: an SF record must come first",
        "<coverage/>                   | 1: not an LCOV record: '<coverage/>' (this looks like XML or HTML)"
      })
  void damageIsRefusedWithItsLineAndCause(String records, String message) {
    assertThatThrownBy(() -> Tracefile.of(records))
        .isInstanceOf(LcovFormatException.class)
        .hasMessage("t.lcov:" + message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void aByteOrderMarkChangesNothing(String charset) throws IOException {
    assertSameAsClean(("\uFEFF" + CLEAN).getBytes(Charset.forName(charset)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE", "windows-1252"})
  void anUnmarkedEncodingChangesNothing(String charset) throws IOException {
    assertSameAsClean(CLEAN.getBytes(Charset.forName(charset)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\r\n", "\r", "\n\n", " \t\n  ", "\n# a comment\n"})
  void lineEndsAndBlanksChangeNothing(String lineEnd) throws IOException {
    assertSameAsClean(CLEAN.replace("\n", lineEnd).getBytes(UTF_8));
  }

  @Test
  void spacesAroundFieldsChangeNothing() throws IOException {
    assertSameAsClean(CLEAN.replace(",", " , ").replace(":", " : ").getBytes(UTF_8));
  }

  @Test
  void filesJoinedWithoutANewlineOrWithAMarkAreRead() throws IOException {
    Tracefile read = Tracefile.of(CLEAN.strip() + CLEAN + "\uFEFF" + CLEAN);

    assertThat(read.file().lines()).contains(new Line(1, 6));
  }

  @Test
  void dascovsAppendedSectionsHaveLinesInAnyOrderAndNoTotals() throws IOException {
    String section =
        ";TN:;SF:a.das;FNF:0;FNH:0;BRDA:9,0,1,-;BRDA:9,0,0,1;BRF:2;BRH:1;DA:9,1;DA:2,1;DA:5,0;end_of_record;";
    Tracefile read = Tracefile.of(section + section);

    assertThat(read.file().lines()).containsExactly(new Line(2, 2), new Line(5, 0), new Line(9, 2));
    assertThat(read.coverage().branchTally()).isEqualTo(new Tally(1, 2));
    assertThat(read.warnings()).isEmpty();
  }

  @Test
  void everyMemberOfAGzipStreamIsRead() throws IOException {
    // As on a pipe, nothing is available at the moment when the first member ends.
    InputStream pipe =
        new SequenceInputStream(new ByteArrayInputStream(gzip()), new ByteArrayInputStream(gzip()));
    Coverage coverage = new Coverage();

    Lcov.read(pipe, "-", coverage, warning -> {});

    assertThat(coverage.files().get(0).lines()).contains(new Line(1, 4));
  }

  @Test
  void gzipThatIsCutShortIsRefused() throws IOException {
    byte[] cut = Arrays.copyOf(gzip(), gzip().length - 12);

    assertThatThrownBy(() -> Tracefile.of(cut)).hasMessageEndingWith("the gzip data is cut short");
  }

  @Test
  void gzipThatIsCutAnywhereInItsSecondMemberIsRefused() throws IOException {
    byte[] member = gzip();
    for (int kept = 1; kept < member.length; kept++) {
      byte[] cut = Arrays.copyOf(member, member.length + kept);
      System.arraycopy(member, 0, cut, member.length, kept);
      assertThatThrownBy(() -> Tracefile.of(cut))
          .hasMessageEndingWith("the gzip data is cut short");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "FN:2,area;FN:8,area;FNDA:4,area;FNDA:0,area",
        "FN:8,area;FNDA:0,area;FN:2,area;FNDA:4,area;BRF:0;BFH:0",
        "FNL:0,2;FNA:0,4,area;FNL:1,8;FNA:1,0,area"
      })
  void functionsOfOneNameAreToldApartByTheirLines(String records) throws IOException {
    assertThat(Tracefile.of("SF:a;" + records + ";DA:2,4;end_of_record").file().functions())
        .containsExactly(new Function("area", 2, 0, 4), new Function("area@8", 8, 0, 0));
  }

  /** Lines that end in CR alone keep a file from being cut into blocks and read in parallel. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "SF:odd;DA:1,-1;",
        "SF:none;end_of_record;",
        "SF:f7;VER:2;DA:1,1;end_of_record;",
        "DA:x;"
      })
  void aLargeFileIsReadAsAPlainReadingWould(String oddity) {
    Random random = new Random(5);
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 24_000; i++) {
      int line = 1 + random.nextInt(50);
      text.append(
          "TN:;SF:f%d;VER:1;FN:%d,g%d;FNDA:1,g%3$d;"
              .formatted(random.nextInt(9000), line, random.nextInt(3)));
      text.append(
          "BRDA:%d,0,%s,1;DA:%1$d,%d;end_of_record;"
              .formatted(line, i % 3 == 0 ? "to " + i % 7 : "1", i));
      text.append(i == 15_000 ? oddity : "");
    }

    assertThat(outcome(text, "\n")).isEqualTo(outcome(text, "\r")).isEqualTo(outcome(text, "\r\n"));
  }

  private static Object outcome(CharSequence records, String lineEnd) {
    try {
      Tracefile read = Tracefile.of(records.toString().replace(";", lineEnd).getBytes(UTF_8));
      return List.of(Tracefile.contents(read.coverage()), read.warnings());
    } catch (IOException e) {
      return e.getMessage();
    }
  }

  @Test
  void anEndlessLineIsRefused() {
    assertThatThrownBy(() -> Tracefile.of("SF:" + "x".repeat(5 << 20)))
        .hasMessage("t.lcov:1: not an LCOV record: the line is longer than 4 MiB");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n"})
  void linesAreCountedRightFarIntoAFile(String lineEnd) {
    String text =
        ("SF:a\n" + "DA:1,1\nBRDA:1,0,0,-\n".repeat(20_000) + "DA:x\n").replace("\n", lineEnd);

    assertThatThrownBy(() -> Tracefile.of(text.getBytes(UTF_8)))
        .isInstanceOfSatisfying(
            LcovFormatException.class, e -> assertThat(e.line()).isEqualTo(40_002));
  }

  private static void assertSameAsClean(byte[] bytes) throws IOException {
    Tracefile read = Tracefile.of(bytes);
    List<Object> clean = Tracefile.contents(Tracefile.of(CLEAN).coverage());
    assertThat(read.file().path()).isEqualTo("src/café.c");
    assertThat(Tracefile.contents(read.coverage())).isEqualTo(clean);
    assertThat(read.warnings()).isEmpty();
  }

  private static byte[] gzip() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
      out.write(CLEAN.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }
}
