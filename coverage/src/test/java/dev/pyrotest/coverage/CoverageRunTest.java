package dev.pyrotest.coverage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pyrotest.coverage.internal.Layout;
import dev.pyrotest.coverage.internal.SourceFiles;
import dev.pyrotest.pyro.runtime.ProgramProbes;
import dev.pyrotest.pyro.syntax.Parser;
import dev.pyrotest.pyro.syntax.Program;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CoverageRunTest {
  @TempDir Path temp;
  private Path project;
  private CoverageRun run;
  private final List<String> warnings = new ArrayList<>();

  @BeforeEach
  void start() throws IOException {
    project = Files.createDirectory(temp.resolve("project"));
    run = new CoverageRun(project);
  }

  private Path write(String name, String text) throws IOException {
    Path file = project.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  /** Counts as an interpreter would that ran each top-level statement the given number of times. */
  private static void count(Counters recorder, Program program, long... times) {
    ProgramProbes probes = recorder.probesFor(program);
    for (int i = 0; i < times.length; i++) {
      probes.counters()[probes.statement(program.statements().get(i))] += times[i];
    }
  }

  private void load(Path file, long... times) throws IOException {
    Counters recorder = run.newCounters();
    count(recorder, parse(file), times);
    recorder.flush();
  }

  private static Program parse(Path file) throws IOException {
    return Parser.parse(SourceFiles.read(file));
  }

  private List<String> lines() {
    return run.result(warnings::add).counts().files().stream()
        .flatMap(
            file ->
                file.lines().stream()
                    .map(line -> file.path() + ":" + line.number() + "=" + line.count()))
        .toList();
  }

  @Test
  void aLineTakesTheHighestSumNotTheSumOfHighests() throws IOException {
    Path file = write("a.pyro", "a(); b();");
    load(file, 5_000_000_000L, 1);
    load(file, 1, 4);
    assertThat(lines()).containsExactly("a.pyro:1=5000000001");
  }

  @Test
  void eachCountIsTakenOnceOrDiscarded() throws IOException {
    Program program = parse(write("a.pyro", "a();"));
    Counters recorder = run.newCounters();
    count(recorder, program, 100);
    recorder.discard();
    count(recorder, program, 2);
    recorder.flush();
    count(recorder, program, 3);
    recorder.flush();
    recorder.flush();
    assertThat(lines()).containsExactly("a.pyro:1=5");
  }

  @Test
  void parallelInterpretersAddUp() throws IOException {
    Program program = parse(write("a.pyro", "a();"));
    IntStream.range(0, 2000)
        .parallel()
        .forEach(
            i -> {
              Counters recorder = run.newCounters();
              count(recorder, program, 3);
              recorder.flush();
            });
    assertThat(lines()).containsExactly("a.pyro:1=6000");
  }

  @Test
  void countsSentFromAnotherProcessArriveWhole() throws IOException {
    Program first = parse(write("é.pyro", "a() ?? try b;\ntest 'x' { c; }"));
    Counters worker = new CoverageRun(project).newCounters();
    ByteArrayOutputStream pipe = new ByteArrayOutputStream();
    count(worker, first, 2);
    worker.send(new DataOutputStream(pipe));
    count(worker, first, 1);
    count(worker, parse(write("b.pyro", "b();")));
    worker.send(new DataOutputStream(pipe));

    DataInputStream in = new DataInputStream(new ByteArrayInputStream(pipe.toByteArray()));
    RemoteCounters receiver = run.newRemoteCounters();
    receiver.receive(in);
    receiver.receive(in);
    assertThat(lines()).containsExactly("b.pyro:1=0", "é.pyro:1=3", "é.pyro:2=0");
    assertThat(CoverageReports.lcov(run.result(warnings::add).counts(), ""))
        .isEqualTo(CoverageReports.lcov(worker.coverage(), ""));
  }

  @Test
  void spellingsAndLinksOfOneFileAreOneSection() throws IOException {
    Path file = write("src/lib.pyro", "a();");
    load(file, 1);
    load(project.resolve("src/../src/./lib.pyro"), 1);
    load(Files.createSymbolicLink(project.resolve("alias.pyro"), file), 1);
    load(Files.createSymbolicLink(temp.resolve("door"), project).resolve("src/lib.pyro"), 1);
    assertThat(lines()).containsExactly("src/lib.pyro:1=4");
  }

  @Test
  void aFileOutsideIsNamedByItsLinkInsideOrElseAsInAnyCheckout() throws IOException {
    load(
        Files.createSymbolicLink(project.resolve("linked.pyro"), write("../shared.pyro", "a();")),
        1);
    load(write("../other.pyro", "a();"), 1);
    assertThat(lines()).containsExactly("../other.pyro:1=1", "linked.pyro:1=1");
  }

  @Test
  void aPartAddsToItsRunAndIsSavedForAnotherCheckout() throws IOException {
    CoverageRun part = run.newPart();
    Counters counters = part.newCounters();
    count(counters, parse(write("src/a.pyro", "a();\nb();")), 3);
    counters.flush();
    load(write("other.pyro", "a();"), 1);
    assertThat(lines()).containsExactly("other.pyro:1=1", "src/a.pyro:1=3", "src/a.pyro:2=0");
    byte[] saved = part.save();

    run = new CoverageRun(Files.move(project, temp.resolve("moved")));
    run.addSaved(saved);

    assertThat(lines()).containsExactly("src/a.pyro:1=3", "src/a.pyro:2=0");
  }

  @Test
  void aFileThatIsGoneIsLeftOut() throws IOException {
    Path file = write("generated.pyro", "a();");
    load(file, 1);
    Files.delete(file);
    assertThat(lines()).isEmpty();
  }

  @Test
  void sourcesThatNothingLoadedCountAsMissed() throws IOException {
    load(write("src/used.pyro", "a();"), 1);
    write("src/deep/_unused.pyro", "\uFEFFdef f() {\r\n  a();\r\n}\r\n");
    write("src/broken.pyro", "# note\necho +;\n");
    write("src/meant_to_fail.pyro", "#[expect(\"unexpected\")]\necho +;\n");
    write("src/.cache/copy.pyro", "a();");
    write("src/notes.txt", "a();");
    Files.createSymbolicLink(project.resolve("src/loop"), project.resolve("src"));
    assertThat(run.addSources(Path.of("src"))).isEqualTo(4);
    assertThat(lines())
        .containsExactly("src/broken.pyro:2=0", "src/deep/_unused.pyro:2=0", "src/used.pyro:1=1");
    assertThat(warnings)
        .singleElement()
        .asString()
        .startsWith("src/broken.pyro:2: all of the file counts as missed");
    assertThatThrownBy(() -> run.addSources(Path.of("scr")))
        .isInstanceOf(NoSuchFileException.class);
  }

  @Test
  void anExclusionThatNeverStopsIsWarnedOf() throws IOException {
    load(write("a.pyro", "a();\n# LCOV_EXCL_START\nb();"), 1);
    assertThat(lines()).containsExactly("a.pyro:1=1");
    assertThat(warnings)
        .singleElement()
        .asString()
        .startsWith("a.pyro:2: LCOV_EXCL_START has no LCOV_EXCL_STOP");
  }

  @Test
  void aChainOfThousandsNeedsNoDeepStack() throws IOException {
    Path file = write("a.pyro", "a" + " || a".repeat(50_000) + ";");
    assertThat(Layout.of(file).branches()).hasSize(50_000);
  }
}
