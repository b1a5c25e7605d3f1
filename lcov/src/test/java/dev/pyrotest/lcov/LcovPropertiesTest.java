package dev.pyrotest.lcov;

import static dev.pyrotest.lcov.Tracefile.contents;
import static dev.pyrotest.lcov.Tracefile.written;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pyrotest.lcov.FileCoverage.Line;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** Seeded properties. A failure's description names the case, which the same seed makes again. */
class LcovPropertiesTest {
  private static final int CASES = 300;
  private static final List<String> NAMES =
      List.of("f", "g", "A:m", "put<K, V>", "7", "1,2", "größe");

  private final Random random = new Random(20);

  @Test
  void readingWhatWasWrittenGivesTheSameCoverage() throws IOException {
    for (int i = 0; i < CASES; i++) {
      Coverage coverage = coverage(false);
      assertThat(contents(Tracefile.of(written(coverage)).coverage()))
          .as("case %d", i)
          .isEqualTo(contents(coverage));
    }
  }

  @Test
  void whatOldReadersCannotTakeChangesNoTotal() throws IOException {
    for (int i = 0; i < CASES; i++) {
      Coverage coverage = coverage(true);
      Coverage read = Tracefile.of(written(coverage)).coverage();
      assertThat(totals(read)).as("case %d", i).isEqualTo(totals(coverage));
      assertThat(written(read)).as("case %d", i).isEqualTo(written(coverage));
    }
  }

  @Test
  void mergingIsCommutativeAndAssociative() {
    for (int i = 0; i < CASES; i++) {
      Coverage a = coverage(true);
      Coverage b = coverage(true);
      Coverage c = coverage(true);
      assertThat(contents(sum(a, b))).as("case %d", i).isEqualTo(contents(sum(b, a)));
      assertThat(contents(sum(sum(a, b), c)))
          .as("case %d", i)
          .isEqualTo(contents(sum(a, sum(b, c))));
    }
  }

  @Test
  void appendingTracefilesIsMergingThem() throws IOException {
    for (int i = 0; i < CASES; i++) {
      Coverage a = coverage(false);
      Coverage b = coverage(false);
      assertThat(contents(Tracefile.of(written(a) + written(b)).coverage()))
          .as("case %d", i)
          .isEqualTo(contents(sum(a, b)));
    }
  }

  @Test
  void linesInAnyOrderAddUpAsInAPlainMap() {
    for (int range : new int[] {3, 100, 5000, Integer.MAX_VALUE}) {
      FileCoverage file = new Coverage().file("a");
      Map<Long, Long> expected = new TreeMap<>();
      for (int i = 0; i < 20_000; i++) {
        long line = random.nextInt(range) + 1L;
        long count = random.nextInt(3) * (long) random.nextInt(1 << 30);
        file.addLine(line, count);
        expected.merge(line, count, Long::sum);
      }
      assertThat(file.lines())
          .isEqualTo(
              expected.entrySet().stream().map(e -> new Line(e.getKey(), e.getValue())).toList());
      assertThat(file.lineTally().hit())
          .isEqualTo(expected.values().stream().filter(n -> n > 0).count());
    }
  }

  @Test
  void armsInWordsStayApartHoweverManyThereAre() {
    Coverage coverage = new Coverage();
    FileCoverage file = coverage.file("a");
    file.addLine(1, 1);
    for (int i = 0; i < 40_000; i++) {
      file.addBranch(1, "0", "to " + i, 1);
      file.addBranch(1, 0, i, 1);
    }

    assertThat(sum(coverage, coverage).files().get(0).branches())
        .hasSize(80_000)
        .allMatch(arm -> arm.count() == 2);
  }

  @Test
  void aFileThatIsCutInsideASectionIsNeverReadInSilence() {
    byte[] whole = written(coverage(false)).getBytes(UTF_8);
    for (int length = 0; length < whole.length; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      if (!new String(cut, UTF_8).strip().endsWith("end_of_record")) {
        assertThat(complaints(cut)).as("cut at %d", length).isNotEmpty();
      }
    }
  }

  /** Spaces keep records off the parser's fast path, which must agree with the general one. */
  @Test
  void damagedBytesAreReadOrRefusedAlikeOnBothPaths() {
    byte[] alphabet = "0123456789,,,::--.e\nDABRFNLUS#\t\0é".getBytes(UTF_8);
    int refused = 0;
    for (int i = 0; i < 10 * CASES; i++) {
      byte[] bytes = written(coverage(false)).getBytes(UTF_8);
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        bytes[4 + random.nextInt(bytes.length - 4)] = alphabet[random.nextInt(alphabet.length)];
      }
      String text = new String(bytes, UTF_8);
      Object outcome = outcome(text);
      assertThat(outcome(text.replace("\n", " \n"))).as("case %d", i).isEqualTo(outcome);
      refused += outcome instanceof String ? 1 : 0;
    }
    assertThat(refused).isBetween(CASES, 9 * CASES);
  }

  @Test
  void randomBytesNeverCrashTheReader() {
    byte[][] starts = {{}, {0x1f, (byte) 0x8b, 8}, {-1, -2}, {-2, -1}, {-1, -2, 0, 0}};
    for (int i = 0; i < CASES; i++) {
      byte[] bytes = new byte[4 + random.nextInt(300)];
      random.nextBytes(bytes);
      byte[] start = starts[i % starts.length];
      System.arraycopy(start, 0, bytes, 0, start.length);
      assertThat(complaints(bytes)).as("case %d", i).isNotEmpty();
    }
  }

  private static Object outcome(String text) {
    try {
      Coverage coverage = Tracefile.of(text.getBytes(UTF_8)).coverage();
      return List.of(contents(coverage), Summary.of(coverage, Summary.Detail.values()));
    } catch (IOException e) {
      assertThat(e).isInstanceOf(LcovFormatException.class);
      return e.getMessage();
    }
  }

  private static List<String> complaints(byte[] bytes) {
    try {
      return Tracefile.of(bytes).warnings();
    } catch (IOException e) {
      assertThat(e).isInstanceOf(LcovFormatException.class);
      return List.of(e.getMessage());
    }
  }

  private static List<Tally> totals(Coverage coverage) {
    return List.of(coverage.lineTally(), coverage.functionTally(), coverage.branchTally());
  }

  private static Coverage sum(Coverage a, Coverage b) {
    Coverage sum = new Coverage();
    sum.merge(a);
    sum.merge(b);
    return sum;
  }

  /** With {@code modern}, it has end lines and arms in words, which are not written as they are. */
  private Coverage coverage(boolean modern) {
    Coverage coverage = new Coverage();
    for (int files = 1 + random.nextInt(3); files > 0; files--) {
      FileCoverage file = coverage.file("src/" + NAMES.get(random.nextInt(4)));
      for (int i = 1 + random.nextInt(15); i > 0; i--) {
        file.addLine(line(), count());
        file.addFunction(
            NAMES.get(random.nextInt(NAMES.size())), line(), modern ? line() : 0, count());
        file.addBranch(line(), id(modern), id(modern), random.nextInt(4) == 0 ? -1 : count());
      }
    }
    return coverage;
  }

  private long line() {
    return 1L + random.nextInt(6) + (random.nextInt(20) == 0 ? 1L << 40 : 0);
  }

  private String id(boolean words) {
    List<String> ids = List.of("0", "1", "2", "100000", "exit", "a, b");
    return ids.get(random.nextInt(words ? 6 : 4));
  }

  private long count() {
    return random.nextInt(10) == 0 ? Long.MAX_VALUE - random.nextInt(3) : random.nextInt(3);
  }
}
