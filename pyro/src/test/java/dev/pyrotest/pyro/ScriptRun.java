package dev.pyrotest.pyro;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.pyrotest.pyro.runtime.Environment;
import dev.pyrotest.pyro.runtime.PyroThread;
import dev.pyrotest.pyro.runtime.Tier;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.function.ToIntFunction;

/** How a Pyro program ended, here or on the reference interpreter. */
record ScriptRun(int exitCode, String stdout, String stderr) {
  private static final int TIME_LIMIT_SECONDS = 120;

  /** Gives a fresh interpreter to {@code task}, which returns the exit code. */
  static ScriptRun embedded(
      Path directory, Tier tier, boolean legacyNames, ToIntFunction<Interpreter> task)
      throws Exception {
    var stdout = new ByteArrayOutputStream();
    var stderr = new ByteArrayOutputStream();
    var environment =
        new Environment(directory, System.getenv(), InputStream.nullInputStream(), stdout, stderr);
    var settings =
        new Settings(
            environment,
            List.of(),
            List.of(),
            legacyNames,
            tier,
            Map.of(),
            List.of(),
            null,
            new ProgramCache());
    int exitCode;
    try (var interpreter = new Interpreter(settings)) {
      var result = new FutureTask<>(() -> task.applyAsInt(interpreter));
      new PyroThread(result, "pyro").start();
      try {
        exitCode = result.get(TIME_LIMIT_SECONDS, SECONDS);
      } finally {
        if (!result.isDone()) {
          interpreter.vm().interrupt("the test gave up");
        }
      }
    }
    return new ScriptRun(exitCode, stdout.toString(UTF_8), stderr.toString(UTF_8));
  }

  /**
   * Runs a script on the binary that {@code PYRO_BIN} names, in a new folder in {@code scratch}.
   */
  static ScriptRun onReference(Path script, Path scratch) throws Exception {
    Path stdout = scratch.resolve("stdout");
    Path stderr = scratch.resolve("stderr");
    Process process =
        new ProcessBuilder(
                pathFrom("PYRO_BIN").toString(), "--max-memory", "500M", script.toString())
            .directory(Files.createDirectory(scratch.resolve("work")).toFile())
            .redirectOutput(stdout.toFile())
            .redirectError(stderr.toFile())
            .start();
    try {
      process.getOutputStream().close();
      assertThat(process.waitFor(TIME_LIMIT_SECONDS, SECONDS)).as("ended in time").isTrue();
    } finally {
      process.destroyForcibly();
    }
    return new ScriptRun(process.exitValue(), read(stdout), read(stderr));
  }

  /** The path in an environment variable. Without one, the calling test is skipped. */
  static Path pathFrom(String variable) {
    String value = System.getenv(variable);
    assumeTrue(value != null && !value.isEmpty(), variable + " is not set");
    return Path.of(value).toAbsolutePath();
  }

  static String read(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8);
  }
}
