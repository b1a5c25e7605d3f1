package dev.pyrotest.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class ReportFilesTest {
  @TempDir Path folder;

  private final ReportFiles reports = new ReportFiles(List.of());

  @Test
  void anOldReportGoesAtTheStartAndFoldersAreMade() throws IOException {
    Path old = Files.writeString(folder.resolve("old.json"), "old");
    reports.add(old);
    ReportFile deep = reports.add(folder.resolve("a/b/new.json"));
    assertThat(old).exists();

    reports.start();
    deep.write(out -> out.write("née"));

    assertThat(old).doesNotExist();
    assertThat(Files.readString(deep.path())).isEqualTo("née");
  }

  @Test
  void aWriteThatFailsLeavesNothingBehind() throws IOException {
    ReportFile report = reports.add(folder.resolve("out.json"));
    ReportFile.Content half =
        out -> {
          out.write("half");
          out.flush();
          throw new IOException("the disk is full");
        };

    assertThatThrownBy(() -> report.write(half)).hasMessageEndingWith("out.json: the disk is full");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void inputsScriptsFoldersAndOtherReportsAreRefused() throws IOException {
    Path input = Files.writeString(folder.resolve("in.lcov"), "data");
    Path toInput = Files.createSymbolicLink(folder.resolve("alias"), input);
    Path toScript = Files.createSymbolicLink(folder.resolve("sly"), Path.of("main.pyro"));
    ReportFiles guarded = new ReportFiles(List.of(input));
    guarded.add(folder.resolve("out"));

    assertThatThrownBy(() -> guarded.add(toInput)).hasMessageEndingWith("it is also an input");
    assertThatThrownBy(() -> guarded.add(toScript)).hasMessageEndingWith("a .pyro file");
    assertThatThrownBy(() -> guarded.add(folder)).hasMessageEndingWith("it is a folder");
    assertThatThrownBy(() -> guarded.add(folder.resolve("./out")))
        .hasMessageEndingWith("the same file");
  }

  @Test
  void aPathBelowAFileIsRefusedAtTheStart() throws IOException {
    reports.add(Files.createFile(folder.resolve("file")).resolve("out.json"));

    assertThatThrownBy(reports::start).hasMessageEndingWith("file is not a folder");
  }

  @Test
  void aLinkIsWrittenThrough() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("target"));
    ReportFile report = reports.add(link);

    reports.start();
    report.write(out -> out.write("text"));

    assertThat(link).isSymbolicLink();
    assertThat(folder.resolve("target")).hasContent("text");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aPipeIsWrittenInPlace() throws Exception {
    Path pipe = folder.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    ReportFile report = reports.add(pipe);
    reports.start();
    FutureTask<String> reader = new FutureTask<>(() -> Files.readString(pipe));
    new Thread(reader).start();

    report.write(out -> out.write("text"));

    assertThat(reader.get(1, TimeUnit.MINUTES)).isEqualTo("text");
    assertThat(Files.isRegularFile(pipe)).isFalse();
  }
}
