package dev.pyrotest.junit;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.pyrotest.junit.internal.bridge.JvmMessage;
import dev.pyrotest.junit.internal.bridge.TestJvmMain;
import dev.pyrotest.runner.event.OutputCapture;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.support.ChildProcess;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One process that runs JUnit tests. */
final class TestJvm implements AutoCloseable {
  /** A message, with what the tests printed since the one before it, and when it arrived. */
  record Received(JvmMessage message, String output, long nanoTime) {}

  private static final long POLL_MILLIS = 20;
  private static final int BACKLOG = 256;

  /** For the JVM to end by itself, and for the last of its output to arrive. */
  private static final long GRACE_MILLIS = 1000;

  private final String token = UUID.randomUUID().toString();
  private final BlockingQueue<Received> received = new LinkedBlockingQueue<>(BACKLOG);
  private final OutputCapture output = new OutputCapture();
  final ChildProcess process;
  private final Thread reader = new Thread(this::read, "pyrotest-jvm-reader");

  TestJvm(List<Path> classPath, RunOptions options) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(ChildProcess.java());
    command.add("-ea");
    if (options.has(Option.SHUFFLE)) {
      command.add(
          "-Djunit.jupiter.testclass.order.default=org.junit.jupiter.api.ClassOrderer$Random");
      command.add(
          "-Djunit.jupiter.testmethod.order.default=org.junit.jupiter.api.MethodOrderer$Random");
      command.add("-Djunit.jupiter.execution.order.random.seed=" + options.seed());
    }
    command.add("-cp");
    command.add(String.join(File.pathSeparator, classPath.stream().map(Path::toString).toList()));
    command.addAll(List.of(TestJvmMain.class.getName(), token));
    // The environment is this process's, in which the launcher has made file names UTF-8.
    process =
        ChildProcess.contained(
            new ProcessBuilder(command).directory(options.workingDirectory().toFile()));
    reader.setDaemon(true);
    reader.start();
  }

  void send(JvmMessage.Type type, List<String> fields) {
    try {
      process.input().write(new JvmMessage(type, fields).encode(""));
      process.input().flush();
    } catch (IOException alreadyDead) {
      // The caller learns of it from hasEnded, together with the JVM's last output.
    }
  }

  /** Waits a moment for the next message. */
  @Nullable Received poll() throws InterruptedException {
    return received.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** Returns whether the process is gone and every message has been taken. */
  boolean hasEnded() throws InterruptedException {
    if (process.isAlive() || !received.isEmpty()) {
      return false;
    }
    // A process that a test started may hold the pipe open for ever.
    reader.join(GRACE_MILLIS);
    return received.isEmpty();
  }

  /** Returns what was printed after the last message. */
  String lastOutput() {
    return output.take();
  }

  /** Gives the tests' own shutdown hooks their chance. */
  void awaitExit() {
    try {
      // A JVM lingers for 300 ms over a thread that is still reading.
      process.input().close();
    } catch (IOException alreadyDead) {
      return;
    }
    process.awaitEnd(GRACE_MILLIS);
  }

  @Override
  public void close() {
    process.close();
    reader.interrupt();
  }

  private void read() {
    byte[] prefix = (JvmMessage.MARK + token).getBytes(US_ASCII);
    try (DataInputStream in = new DataInputStream(new BufferedInputStream(process.output()))) {
      int matched = 0;
      for (int b = in.read(); b >= 0; b = in.read()) {
        if (matched > 0 && b != prefix[matched]) {
          output.write(prefix, 0, matched);
          matched = 0;
        }
        if (b != prefix[matched]) {
          output.write(b);
        } else if (++matched == prefix.length) {
          matched = 0;
          received.put(new Received(JvmMessage.read(in), output.take(), System.nanoTime()));
        }
      }
    } catch (IOException | InterruptedException e) {
      // Nothing more can be learnt from it, so it must not run on.
      process.kill();
    }
  }
}
