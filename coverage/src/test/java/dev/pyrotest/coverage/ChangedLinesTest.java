package dev.pyrotest.coverage;

import static dev.pyrotest.coverage.MergedProject.lines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pyrotest.coverage.internal.git.Git;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChangedLinesTest {
  private static final String TEXT = "one|two|three|four|";
  private static final String COUNTS = "DA:1,1|DA:2,2|DA:3,3|DA:4,4|end_of_record|";
  private MergedProject project;
  private ChangedLines changes;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    project = new MergedProject(folder);
    project.write(".gitignore", "*.lcov|");
    git("", "init -b main");
    git("", "config diff.relative true");
    git("", "config diff.mnemonicPrefix true");
    git("", "config diff.ignoreSubmodules all");
    git("", "config color.ui always");
  }

  @Test
  void keepsEditedLinesAndNewFilesOnly() throws IOException {
    for (String name : List.of("é \"dited", "moved", "same", "resaved")) {
      project.write("app/" + name, TEXT + name + "|");
    }
    commit("");
    project.write("app/é \"dited", "one|2|++ same|four|é \"dited|");
    project.write("app/resaved", (TEXT + "resaved|").replace("|", "\r|"));
    project.write("app/new", TEXT);
    git("app", "mv moved renamed");
    project.from = "app";

    assertThat(lines(changed("HEAD", "./é \"dited", "new", "renamed", "resaved", "same")))
        .containsExactly(
            "./é \"dited:2=2", "./é \"dited:3=3", "new:1=1", "new:2=2", "new:3=3", "new:4=4");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "a.pyro ~ f(|1,|2|);|g();|                ~ 2     ~ 3  ~ 1 5   ~ 1",
        "a.pyro ~ f(|1,|2|);|g();|                ~ 1,|   ~ '' ~ 1 4   ~ 1",
        "a.pyro ~ if a &&|b {|# why|f();|}|       ~ b     ~ c  ~ 1 4   ~ 1",
        "a.pyro ~ if a &&|b {|# why|f();|}|       ~ why   ~ so ~ 1 4   ~ ''",
        "a.pyro ~ f(def() {|g();|}, 7);|          ~ 7     ~ 8  ~ 1 2   ~ 1",
        "a.pyro ~ f(def() {|g(|7);|});|           ~ 7     ~ 8  ~ 1 2   ~ 2",
        "a.py   ~ x = {|'(': 7,|}|# 7|y()|        ~ : 7   ~ :8 ~ 1 5   ~ 1",
        "a.py   ~ x = {|'(': 7,|}|# 7|y()|        ~ # 7   ~ #8 ~ 1 5   ~ ''",
        "a.js   ~ list|  .map(f)|  .at(7);|g();|  ~ 7     ~ 8  ~ 1 4   ~ 1",
        "a.c    ~ if (a) {|int x7;|f();|}|        ~ 7     ~ 8  ~ 1 3   ~ ''"
      })
  void aChangedLineBelongsToItsWholeStatement(
      String name, String text, String old, String edit, String counted, String kept)
      throws IOException {
    project.write(name, text);
    commit("");
    project.write(name, text.replace(old, edit));
    project.write(
        "c.lcov",
        "SF:" + name + "|" + counted.replaceAll("(\\d) ?", "DA:$1,0|") + "end_of_record|");

    assertThat(String.join("", lines(select("HEAD", "c.lcov"))))
        .isEqualTo(kept.isEmpty() ? "" : name + ":" + kept + "=0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"main...", "main...HEAD", "main..feature"})
  void aRangeThatEndsAtHeadGoesByTheWorkTreesLines(String range) throws IOException {
    project.write("a.c", "one|two|");
    commit("");
    git("", "checkout -b feature");
    project.write("a.c", "one|two|three|");
    commit("");
    project.write("a.c", "zero|one|two|three|");

    assertThat(lines(changed(range, "a.c"))).containsExactly("a.c:1=1", "a.c:4=4");
    git("", "checkout -b later");
    commit("");
    assertThat(changed("main...feature", "a.c").doubts())
        .singleElement()
        .asString()
        .contains("a.c is not as it is");
  }

  @Test
  void aSubmoduleHidesNothing() throws IOException {
    project.write("m/in.c", TEXT + TEXT);
    project.write("z.c", TEXT);
    git("m", "init");
    commit("m");
    commit("");
    project.write("m/in.c", TEXT.replace("four", "4") + TEXT);
    commit("m");
    project.write("m/new.c", TEXT);
    project.write("z.c", TEXT.replace("two", "2"));

    assertThat(lines(changed("HEAD", "m/in.c", "m/new.c", "z.c")))
        .hasSize(6)
        .contains("m/in.c:4=4", "m/new.c:1=1", "z.c:2=2");
  }

  @Test
  void aFileIsFoundThroughALinkAndFromItsPackagesTracefile() throws IOException {
    project.write("common/a.c", TEXT);
    project.write("web/b.c", TEXT);
    Files.createSymbolicLink(project.root.resolve("web/modules"), Path.of("../common"));
    commit("");
    project.write("common/a.c", TEXT.replace("two", "2"));
    project.write("web/b.c", TEXT.replace("one", "1"));
    project.write("web/c.lcov", "SF:modules/a.c|" + COUNTS + "SF:b.c|" + COUNTS);

    assertThat(lines(select("HEAD", "web/c.lcov"))).containsExactly("b.c:1=1", "modules/a.c:2=2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/elsewhere/web/src/a.c", "src/a.c"})
  void dataThatMayBeOfAChangedFileIsDoubtedAndAFileWithoutDataIsNamed(String path)
      throws IOException {
    commit("");
    for (String name : List.of("web/src/a.c", "web/src/b.c", "web/tests/b.c", "README.md")) {
      project.write(name, TEXT);
    }

    assertThat(changed("HEAD", path).doubts())
        .singleElement()
        .asString()
        .contains("web/src/a.c has changed", "--map-path");
    assertThat(changes.unmeasured()).containsExactly("web/src/b.c");
  }

  @Test
  void anUnknownRevisionIsAnErrorEvenIfAFileHasItsName() throws IOException {
    project.write("same", TEXT);
    commit("");
    assertThatThrownBy(() -> new ChangedLines("same", project.root))
        .hasMessageStartingWith("git says: ");
  }

  private CoverageResult changed(String revision, String... paths) throws IOException {
    project.write("out/c.lcov", "SF:" + String.join("|" + COUNTS + "SF:", paths) + "|" + COUNTS);
    return select(revision, "out/c.lcov");
  }

  private CoverageResult select(String revision, String tracefile) throws IOException {
    changes = new ChangedLines(revision, project.root.resolve(project.from));
    return changes.select(project.merge(tracefile), project.merger, project.warnings::add);
  }

  private void commit(String folder) throws IOException {
    git(folder, "add .");
    git(
        folder,
        "-c user.name=test -c user.email=test@example.com -c commit.gpgsign=false commit -m step");
  }

  private void git(String folder, String words) throws IOException {
    new Git(project.root.resolve(folder)).text(words.split(" "));
  }
}
