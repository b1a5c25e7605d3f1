package dev.pyrotest.reporters.coverage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.lcov.FileCoverage;
import dev.pyrotest.lcov.FileCoverage.Function;
import dev.pyrotest.lcov.FileCoverage.Line;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChangedLinesTest {
  private static final String TEXT = "one\ntwo\nthree\nfour\n";

  @TempDir Path root;

  private Path app;

  @BeforeEach
  void commit() throws IOException {
    app = Files.createDirectory(root.resolve("app"));
    for (String name : List.of("edited file", "moved", "same", "resaved")) {
      Files.writeString(app.resolve(name), TEXT + name + "\n");
    }
    Git git = new Git(root);
    git.text("init");
    git.text("add", ".");
    git.text(
        "-c",
        "user.name=test",
        "-c",
        "user.email=test@example.com",
        "-c",
        "commit.gpgsign=false",
        "commit",
        "-m",
        "start");
    for (String setting : List.of("diff.relative", "diff.mnemonicPrefix")) {
      git.text("config", setting, "true");
    }
    git.text("config", "color.ui", "always");
  }

  @Test
  void keepsEditedLinesAndNewFilesOnly() throws IOException {
    Files.writeString(app.resolve("edited file"), "one\n++ same\nthree\n4\nedited file\n");
    Files.writeString(app.resolve("resaved"), (TEXT + "resaved\n").replace("\n", "\r\n"));
    Files.writeString(app.resolve("new"), TEXT);
    new Git(app).text("mv", "moved", "renamed");
    Coverage coverage = new Coverage();
    for (String path : List.of("./edited file", app + "/new", "renamed", "resaved", "same")) {
      FileCoverage file = coverage.file(path);
      for (int line = 1; line <= 4; line++) {
        file.addLine(line, 1);
        file.addBranch(line, 0, 0, 1);
        file.addFunction("f" + line, line, 0, 1);
      }
    }

    Coverage changed = ChangedLines.since("HEAD", app).select(coverage);

    assertThat(changed.files())
        .extracting(FileCoverage::path)
        .containsExactly("./edited file", app + "/new");
    FileCoverage edited = changed.files().get(0);
    assertThat(edited.lines()).extracting(Line::number).containsExactly(2L, 4L);
    assertThat(edited.functions()).extracting(Function::name).containsExactly("f2", "f4");
    assertThat(changed.branchTally().found()).isEqualTo(6);
  }

  @Test
  void anUnknownRevisionIsAnErrorEvenIfAFileHasItsName() {
    assertThatThrownBy(() -> ChangedLines.since("same", app)).hasMessageStartingWith("git says: ");
  }

  @Test
  void quotedPathsAreDecoded() throws IOException {
    String diff =
        "+++ \"caf\\303\\251 \\\"a\\\\b\\\"\"\t\n@@ -3,2 +2,0 @@\n-x\n-y\n@@ -9 +7,2 @@ f\n-x\n+y\n+z\n";

    assertThat(UnifiedDiff.changedLines(new ByteArrayInputStream(diff.getBytes(UTF_8))))
        .isEqualTo(Map.of("café \"a\\b\"", Map.of(7L, 8L)));
  }
}
