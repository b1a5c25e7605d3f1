package dev.pyrotest.coverage;

import static dev.pyrotest.coverage.MergedProject.lines;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pyrotest.lcov.FileCoverage;
import dev.pyrotest.lcov.Tally;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TracefileMergerTest {
  private static final String PRICE = "pub def price() {|    return 5;|}|";
  private MergedProject project;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    project = new MergedProject(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {PRICE, "pub def send() {|    return 2;|}|"})
  void twoPackagesWithOnePathStayTwoFiles(String second) throws IOException {
    project.write("cart/src/util.pyro", PRICE);
    project.write("mail/src/util.pyro", second);
    project.measure("cart/c.lcov", "cart", "src/util.pyro", 1);
    project.measure("mail/build/cov/c.lcov", "mail", "src/util.pyro", 0);

    CoverageResult result = project.merge("cart/c.lcov", "mail/build/cov/c.lcov");

    assertThat(lines(result)).containsExactly("cart/src/util.pyro:2=1", "mail/src/util.pyro:2=0");
    assertThat(project.warnings).isEmpty();
  }

  @Test
  void aPackageIsNotTakenForTheRootAndAPrefixMatchesEitherSpelling() throws IOException {
    for (String folder : List.of("", "web/")) {
      project.write(folder + "src/a.js", "a();|");
      project.write(
          folder + "c.lcov",
          "SF:src/a.js|DA:1,"
              + folder.length()
              + "|end_of_record|SF:tests/t.js|DA:1,1|end_of_record|");
    }
    project.sourceFolders = List.of("web");
    project.excludes = List.of("tests/");
    assertThat(lines(project.merge("c.lcov", "web/c.lcov")))
        .containsExactly("src/a.js:1=0", "web/src/a.js:1=4");

    project.excludes = List.of("tests/", "web/");
    assertThat(lines(project.merge("c.lcov", "web/c.lcov"))).containsExactly("src/a.js:1=0");
  }

  @Test
  void withoutTheSourcesDifferentContentsAreKeptApartAndDoubted() throws IOException {
    project.write("a.pyro", PRICE);
    project.measure("1.lcov", "", "a.pyro", 1);
    Path source = project.write("a.pyro", PRICE.replace('5', '6'));
    project.measure("2.lcov", "", "a.pyro", 0);
    Files.delete(source);
    project.write(
        "both.lcov",
        Files.readString(project.root.resolve("1.lcov"))
            + Files.readString(project.root.resolve("2.lcov")));

    for (CoverageResult result :
        List.of(project.merge("1.lcov", "2.lcov"), project.merge("both.lcov"))) {
      assertThat(result.counts().lineTally()).isEqualTo(new Tally(1, 2));
      assertThat(result.doubts())
          .singleElement()
          .asString()
          .contains("a.pyro", "different contents");
    }
  }

  @Test
  void withNeitherSourcesNorMarksPyroFilesAreToldApartByTheirFunctions() throws IOException {
    project.write("1.lcov", "SF:a.pyro|FN:1,total|DA:2,1|end_of_record|");
    project.write("2.lcov", "SF:a.pyro|FN:1,send|DA:2,0|end_of_record|");

    assertThat(lines(project.merge("1.lcov", "2.lcov", "1.lcov")))
        .containsExactly("a.pyro:2=2", "a.pyro (2.lcov):2=0");
  }

  @Test
  void shardsOfOtherCheckoutsAreOneFile() throws IOException {
    for (String checkout : List.of("one", "two", "here")) {
      project.write(checkout + "/lib/a.pyro", PRICE);
      project.write(checkout + "/app/b.pyro", PRICE);
    }
    project.measure("here/app/1.lcov", "one/app", "../lib/a.pyro", 1);
    project.measure("here/app/2.lcov", "two/app", "../lib/a.pyro", 2);
    project.measure("one/app/3.lcov", "one/app", "b.pyro", 1);
    project.measure("two/app/4.lcov", "two/app", "b.pyro", 4);
    project.from = "here/app";

    assertThat(
            lines(
                project.merge(
                    "here/app/1.lcov", "here/app/2.lcov", "one/app/3.lcov", "two/app/4.lcov")))
        .containsExactly("../lib/a.pyro:2=3", "b.pyro:2=5");
  }

  @ParameterizedTest
  @CsvSource({
    "/ci/1/src/a.c, /ci/1=., src/a.c",
    "/ci/1/src/a.c, /ci/1/=, src/a.c",
    "C:\\ci\\src\\a.c, C:\\ci=lib, lib/src/a.c",
    "./src/a.c, src=web/src, web/src/a.c",
    "a.c, .=web, web/a.c",
    "/ci/10/a.c, /ci/1=., /ci/10/a.c",
    "/ci/1/a.c, /ci=x /ci/1=y, y/a.c"
  })
  void aMappingRewritesWholeFoldersAndTheLongestWins(String path, String mappings, String mapped)
      throws IOException {
    project.write("c.lcov", "SF:" + path + "|DA:1,1|end_of_record|");
    project.mappings = List.of(mappings.split(" "));

    assertThat(lines(project.merge("c.lcov"))).containsExactly(mapped + ":1=1");
  }

  @Test
  void spellingsAndLinksOfOneFileAreAddedUpInAnyOrder() throws IOException {
    Path file = project.write("src/a.c", "a();|");
    Files.createSymbolicLink(project.root.resolve("linked"), file.getParent());
    project.write(
        "1.lcov", "SF:" + file + "|DA:1,1|end_of_record|SF:linked/a.c|DA:1,2|end_of_record|");
    project.write("2.lcov", "SF:src\\a.c|DA:1,4|end_of_record|SF:src/a.c|DA:1,8|end_of_record|");

    assertThat(lines(project.merge("1.lcov", "2.lcov"))).containsExactly("src/a.c:1=15");
    assertThat(lines(project.merge("2.lcov", "1.lcov"))).containsExactly("src/a.c:1=15");
  }

  @Test
  void aPathThatFitsTwoSourceFoldersIsDoubted() throws IOException {
    project.write("a/x.c", "a();|");
    project.write("b/x.c", "b();|");
    project.write("c.lcov", "SF:x.c|DA:1,1|end_of_record|");
    project.sourceFolders = List.of("a", "b");

    assertThat(project.merge("c.lcov").doubts())
        .singleElement()
        .asString()
        .contains("could be a/x.c or b/x.c");
  }

  @Test
  void anEditShowsByContentsButASaveWithOtherLineEndsDoesNot() throws IOException {
    project.write("a.pyro", PRICE);
    project.measure("c.lcov", "", "a.pyro", 1);
    Files.setLastModifiedTime(project.root.resolve("c.lcov"), FileTime.fromMillis(1000));
    project.write("a.pyro", "\uFEFF" + PRICE.replace("|", " \r|") + "|");
    assertThat(project.merge("c.lcov").doubts()).isEmpty();
    assertThat(project.warnings).isEmpty();

    project.write("a.pyro", PRICE.replace('5', '6'));
    assertThat(project.merge("c.lcov").doubts())
        .containsExactly("a.pyro has changed since c.lcov measured it: its contents differ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "a.c    ~ x|          ~ DA:2,1                        ~ it has no line 2",
        "a.c    ~ b|          ~ DA:1,1,DMF1ucDxtqgxw5niaXcmYQ ~ line 1 differs",
        "a.pyro ~ |def f() {|g();|} ~ FN:1,f|FNDA:1,f|DA:2,1  ~ it has no f on line 1",
        "a.pyro ~ def f() {||g();|} ~ FN:1,f|FNDA:1,f|DA:2,1  ~ it has no statement on line 2"
      })
  void otherTracefilesAreHeldAgainstTheirSourcesToo(
      String name, String text, String records, String sign) throws IOException {
    project.write(name, text);
    project.write("c.lcov", "SF:" + name + "|" + records + "|end_of_record|");

    assertThat(project.merge("c.lcov").doubts()).singleElement().asString().endsWith(sign);
  }

  @Test
  void aMarkOfTheContentsCountsEvenBehindATracefileWithoutOne() throws IOException {
    project.write("a.pyro", PRICE);
    project.write("old.lcov", "SF:a.pyro|DA:2,1|end_of_record|");
    project.measure("new.lcov", "", "a.pyro", 1);
    project.write("a.pyro", PRICE.replace('5', '6'));

    assertThat(project.merge("old.lcov", "new.lcov").doubts()).hasSize(1);
  }

  @Test
  void aTimeStampAloneOnlyWarnsAndAChecksumOverrulesIt() throws IOException {
    project.write("a.c", "a|");
    project.write("b.c", "a|");
    Path lcov =
        project.write(
            "c.lcov",
            "SF:a.c|DA:1,1,DMF1ucDxtqgxw5niaXcmYQ|end_of_record|SF:b.c|DA:1,1|end_of_record|");
    Files.setLastModifiedTime(lcov, FileTime.fromMillis(1000));

    assertThat(project.merge("c.lcov").doubts()).isEmpty();
    assertThat(project.warnings).singleElement().asString().startsWith("b.c may have changed");
  }

  @Test
  void functionsAreWrittenOnLinesWithCountsAndReadBackWhereTheyAre() throws IOException {
    project.write("a.pyro", "def f() {||  g();|}|def empty() {}|");
    project.measure("c.lcov", "", "a.pyro", 1);

    assertThat(project.root.resolve("c.lcov")).content().contains("FN:3,f\nFN:3,empty\n");
    assertThat(project.merge("c.lcov").counts().file("a.pyro").functions())
        .containsExactly(
            new FileCoverage.Function("f", 1, 4, 1), new FileCoverage.Function("empty", 5, 5, 1));
  }
}
