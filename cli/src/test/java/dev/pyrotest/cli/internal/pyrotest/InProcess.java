package dev.pyrotest.cli.internal.pyrotest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;

/** Runs the command in this process, on files in a temporary folder. */
abstract class InProcess {
  @TempDir Path root;

  /** The command's environment, which has no cache folder unless a test adds one. */
  Map<String, String> variables = new HashMap<>();

  void write(String name, String text) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    Files.writeString(root.resolve(name), text);
  }

  String read(String name) throws IOException {
    return Files.readString(root.resolve(name));
  }

  /** Checks the exit code, and returns both streams. The line is split at spaces. */
  String run(int exitCode, String line) {
    return runIn("", exitCode, line);
  }

  String runIn(String folder, int exitCode, String line) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Surroundings here =
        new Surroundings(root.resolve(folder), variables, out, out, false, "pyrotest");
    int actual = new Pyrotest(here).run(line.isEmpty() ? List.of() : List.of(line.split(" ")));
    assertThat(actual).as("%s", out.toString(UTF_8)).isEqualTo(exitCode);
    return out.toString(UTF_8);
  }

  static String rerunIn(String output) {
    return output
        .lines()
        .filter(line -> line.contains("rerun: "))
        .findFirst()
        .orElseThrow()
        .replace("rerun: pyrotest", "")
        .strip();
  }

  static List<String> backends() {
    String pyro = System.getenv("PYRO_BIN");
    return pyro == null
        ? List.of("--jobs=1", "--isolated-mode")
        : List.of("--jobs=1", "--isolated-mode", "--pyro=" + pyro);
  }
}
