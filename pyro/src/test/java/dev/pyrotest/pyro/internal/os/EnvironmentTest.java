package dev.pyrotest.pyro.internal.os;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pyrotest.pyro.runtime.Interrupt;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
@DisabledOnOs(OS.WINDOWS)
class EnvironmentTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "try $sleep(1e6);",
        "try $input();",
        "try $file(`/dev/stdin`):read();",
        "try $file(`fifo`);",
        "try $file(`fifo`, `w`);",
        "try $file(`fifo`, `r+`):read_line();",
        "try $file(`fifo`, `r+`):write(`x` * 10_000_000);",
        "try $shell(`sleep 600`);",
        "try $shell(`sleep 600 & wait`);",
        "try $shell(`sleep 600`, `x` * 10_000_000);",
        "try $shell(`while :; do echo more; done`);"
      })
  void aBlockedCallYieldsToAnInterrupt(String code) throws Exception {
    assertThat(new ProcessBuilder("mkfifo", folder + "/fifo").start().waitFor()).isZero();
    try (var typist = new PipedOutputStream();
        var session = new Session(folder, System.getenv(), new PipedInputStream(typist))) {
      interrupt(session, code, () -> true);
      assertThat(session.run("$sleep(0.001); $print($(`echo usable`));")).isEqualTo("usable\n");
    }
  }

  @Test
  void inputThatArrivesAfterAnInterruptIsKept() throws Exception {
    try (var typist = new PipedOutputStream();
        var session = new Session(folder, Map.of(), new PipedInputStream(typist))) {
      interrupt(session, "$input();", () -> true);
      typist.write("late\n".getBytes(StandardCharsets.UTF_8));
      typist.flush();
      assertThat(session.run("echo $input();")).isEqualTo("late\n");
    }
  }

  @Test
  void anInterruptKillsItsCommandButNotAServerStartedEarlier() throws Exception {
    try (var session = new Session(folder)) {
      session.run("$(`sleep 600 >/dev/null 2>&1 & echo $! >server`);");
      interrupt(session, "$(`sleep 600 & echo $! >orphan; wait`);", () -> hasPid("orphan"));
      await(() -> !isRunning("orphan"));
      assertThat(isRunning("server")).isTrue();
    }
    await(() -> !isRunning("server"));
  }

  @Test
  void aServerThatKeepsLoggingNeitherBlocksItsCommandNorDies() throws Exception {
    try (var session = new Session(folder)) {
      String server = "while echo log; do sleep 0.05; [ -f go ] && echo >>beats; done";
      assertThat(session.run("echo $(`" + server + " &`):starts_with(`log`);")).isEqualTo("true\n");
      Files.createFile(folder.resolve("go"));
      await(() -> folder.resolve("beats").toFile().length() > 5);
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void closingKillsEvenADaemonThatLeftItsGroup() throws Exception {
    try (var session = new Session(folder)) {
      session.run("$(`setsid sh -c 'echo $$ >daemon; exec sleep 600' >/dev/null 2>&1 &`);");
      await(() -> hasPid("daemon"));
      assertThat(isRunning("daemon")).isTrue();
    }
    await(() -> !isRunning("daemon"));
  }

  @Test
  void noCommandOutlivesAKilledJvm() throws Exception {
    String code =
        "$(`env -i sleep 600 >/dev/null 2>&1 & echo $! >earlier`);"
            + "$(`env -i sleep 600 & echo $! >current; wait`);";
    Process jvm =
        new ProcessBuilder(
                System.getProperty("java.home") + "/bin/java",
                "-cp",
                System.getProperty("java.class.path"),
                Session.class.getName(),
                code)
            .directory(folder.toFile())
            .start();
    try {
      await(() -> hasPid("current"));
      assertThat(isRunning("earlier") && isRunning("current")).isTrue();
    } finally {
      jvm.destroyForcibly();
    }
    await(() -> !isRunning("earlier") && !isRunning("current"));
  }

  @Test
  void directoryAndVariablesBelongToOneInterpreter() throws Exception {
    var variables = Map.of("PATH", System.getenv("PATH"), "WHO", "given");
    String report = "echo $env(`WHO`), $(`printf %s \"$WHO$HOME\"`), fs::exists(`inner`);";
    Files.createDirectory(folder.resolve("inner"));
    try (var one = new Session(folder, variables, InputStream.nullInputStream());
        var other = new Session(folder, variables, InputStream.nullInputStream())) {
      assertThat(one.run("import std::fs; fs::chdir(`inner`); $env(`WHO`, `one`);" + report))
          .isEqualTo("one one false\n");
      assertThat(other.run("import std::fs;" + report)).isEqualTo("given given true\n");
    }
  }

  @Test
  void aCommandStillRunsInARemovedDirectory() throws Exception {
    try (var session = new Session(Files.createDirectory(folder.resolve("gone")))) {
      assertThat(session.run("$(`rmdir ../gone`); $print($(`ls; echo ran`));")).isEqualTo("ran\n");
    }
  }

  @Test
  void devicePathsMeanTheInterpretersStreams() throws Exception {
    var stdin = new ByteArrayInputStream("typed".getBytes(StandardCharsets.UTF_8));
    try (var session = new Session(folder, Map.of(), stdin)) {
      assertThat(session.run("$write_file(`/dev/stdout`, $file(`/dev/stdin`):read()); echo `!`;"))
          .isEqualTo("typed!\n");
    }
  }

  @Test
  void closingFlushesForgottenFiles() throws Exception {
    try (var session = new Session(folder)) {
      session.run("$file(`kept`, `w`):write(`text`); import std::pyro; pyro::gc();");
    }
    assertThat(folder.resolve("kept")).hasContent("text");
  }

  private static void interrupt(Session session, String code, Callable<Boolean> ready)
      throws Exception {
    var running = session.start(code);
    await(() -> running.isDone() || (session.isWaiting() && ready.call()));
    session.vm().interrupt("stop");
    assertThatThrownBy(running::get).hasCauseInstanceOf(Interrupt.class);
    session.vm().clearInterrupt();
  }

  private static void await(Callable<Boolean> condition) throws Exception {
    while (!condition.call()) {
      Thread.sleep(20);
    }
  }

  private boolean hasPid(String file) throws IOException {
    return Files.exists(folder.resolve(file)) && Files.size(folder.resolve(file)) > 0;
  }

  /** A killed orphan may stay a zombie, which has no command. */
  private boolean isRunning(String file) throws IOException {
    long pid = Long.parseLong(Files.readString(folder.resolve(file)).strip());
    return ProcessHandle.of(pid).flatMap(process -> process.info().command()).isPresent();
  }
}
