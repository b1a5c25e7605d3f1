package dev.pyrotest.runner.internal.binary;

import dev.pyrotest.pyro.syntax.Utf8;
import dev.pyrotest.support.ChildProcess;
import dev.pyrotest.support.TempFolders;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A running {@code pyro}, and the named pipes that reach it beside its standard output.
 *
 * <p>One thread polls for both messages and output. So all that was printed before a message has
 * been passed on when the message is, and no child that keeps a pipe open can hold up the run.
 */
final class PyroProcess implements AutoCloseable {
  private static final long SHORTEST_WAIT_NANOS = 20_000;
  private static final long LONGEST_WAIT_NANOS = 5_000_000;

  /**
   * A message is seen this fraction of its own wait late at most, which bounds a benchmark's error.
   */
  private static final int WAIT_DIVISOR = 200;

  private final Path folder;
  private final RandomAccessFile requests;
  private final RandomAccessFile doorbell;
  private final InputStream incoming;
  private final ChildProcess process;
  private final RandomAccessFile errors;
  private final InputStream incomingErrors;
  private final ProcessOutput output;
  private final byte[] buffer = new byte[1 << 16];
  private int position;
  private int limit;
  private volatile @Nullable Long killAt;
  private volatile boolean killed;

  /** Starts a script, which keeps the terminal and may leave processes behind. */
  static PyroProcess inForeground(ProcessBuilder command, Path folder) throws IOException {
    return new PyroProcess(command.inheritIO(), folder, OutputStream.nullOutputStream(), false);
  }

  /**
   * Starts a test file, or a test's script. No process of its making outlives it, and neither
   * outlives this JVM.
   */
  static PyroProcess contained(
      ProcessBuilder command, Path folder, byte[] input, OutputStream output) throws IOException {
    command.redirectInput(Files.write(folder.resolve("input"), input).toFile());
    command.redirectError(folder.resolve("errors").toFile());
    return new PyroProcess(command, folder, output, true);
  }

  private PyroProcess(ProcessBuilder command, Path folder, OutputStream output, boolean contained)
      throws IOException {
    this.folder = folder;
    this.output = new ProcessOutput(output);
    ProcessBuilder mkfifo = new ProcessBuilder("mkfifo", "requests", "doorbell", "errors");
    if (ChildProcess.plain(mkfifo.directory(folder.toFile())).exitCode() != 0) {
      throw new IOException("cannot make named pipes in " + folder);
    }
    // A pipe that is opened both ways does not wait for its other end.
    requests = new RandomAccessFile(folder.resolve("requests").toFile(), "rw");
    doorbell = new RandomAccessFile(folder.resolve("doorbell").toFile(), "rw");
    errors = new RandomAccessFile(folder.resolve("errors").toFile(), "rw");
    incoming = new FileInputStream(requests.getFD());
    incomingErrors = new FileInputStream(errors.getFD());
    try {
      process = contained ? ChildProcess.contained(command) : ChildProcess.plain(command);
    } catch (IOException e) {
      closePipes();
      throw e;
    }
    process.input().close();
  }

  /**
   * Waits for the next message.
   *
   * @throws EOFException once the process has ended and all its messages have been read
   */
  PyroMessage receive() throws IOException {
    List<@Nullable String> fields = new ArrayList<>();
    for (int left = readNumber(); left > 0; left--) {
      int length = readNumber();
      fields.add(length < 0 ? null : readText(length));
    }
    passOnOutput();
    return new PyroMessage(fields);
  }

  /** Answers the last message, with a value that {@link PyroText} can write. */
  void answer(@Nullable Object value) throws IOException {
    Files.write(folder.resolve("answer"), Utf8.encode(PyroText.of(value)));
    doorbell.write(1);
  }

  private int readNumber() throws IOException {
    StringBuilder digits = new StringBuilder();
    for (byte b = readByte(); b != '\n'; b = readByte()) {
      digits.append((char) b);
    }
    return Integer.parseInt(digits.toString());
  }

  private String readText(int length) throws IOException {
    byte[] bytes = new byte[length];
    for (int i = 0; i < length; i++) {
      bytes[i] = readByte();
    }
    return Utf8.decode(bytes, 0, length);
  }

  private byte readByte() throws IOException {
    if (position == limit) {
      limit = incoming.read(buffer, 0, Math.min(awaitBytes(), buffer.length));
      position = 0;
    }
    return buffer[position++];
  }

  private int awaitBytes() throws IOException {
    long start = System.nanoTime();
    while (true) {
      Long deadline = killAt;
      if (deadline != null && System.nanoTime() - deadline > 0) {
        kill();
      }
      boolean alive = process.isAlive();
      boolean printed = passOnOutput();
      int available = incoming.available();
      if (available > 0) {
        return available;
      } else if (!alive) {
        throw new EOFException();
      } else if (printed) {
        start = System.nanoTime();
      } else {
        long wait = (System.nanoTime() - start) / WAIT_DIVISOR;
        LockSupport.parkNanos(Math.max(SHORTEST_WAIT_NANOS, Math.min(wait, LONGEST_WAIT_NANOS)));
      }
    }
  }

  ProcessOutput output() {
    return output;
  }

  /** Errors are measured first and passed on last, so they follow any output that came before. */
  private boolean passOnOutput() throws IOException {
    byte[] complaints = new byte[incomingErrors.available()];
    byte[] printed = process.output().readNBytes(process.output().available());
    errors.readFully(complaints);
    if (printed.length + complaints.length == 0) {
      return false;
    }
    output.add(printed, false);
    output.add(complaints, true);
    return true;
  }

  /** Reads and drops messages, which could fill their pipe, until the process has ended. */
  void awaitEnd() throws IOException {
    try {
      while (true) {
        receive();
      }
    } catch (EOFException ended) {
      // That is what was waited for.
    }
  }

  /** Waits for the process to end. A signal gives 128 plus its number, as in a shell. */
  int exitCode() {
    return process.exitCode();
  }

  /** Whether a process that has ended had too little memory left even to report that. */
  boolean diedOfMemory() {
    return exitCode() == 1 && output.endsWithLackOfMemory();
  }

  String describeEnd() {
    return "pyro " + process.describeEnd();
  }

  /** From any thread: sets the flag that lowered loops look for, and starts a {@link #killIn}. */
  void askToStop(long millis) {
    killIn(millis);
    try {
      Files.write(folder.resolve("stop"), new byte[0]);
    } catch (IOException e) {
      kill();
    }
  }

  /**
   * Has {@link #receive} end the process after this long, unless {@link #withdrawStop} comes first.
   */
  void killIn(long millis) {
    killAt = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
  }

  boolean isAskedToStop() {
    return Files.exists(folder.resolve("stop"));
  }

  void withdrawStop() throws IOException {
    killAt = null;
    Files.deleteIfExists(folder.resolve("stop"));
  }

  /** From any thread: ends the process and those that it has started. */
  void kill() {
    killed = true;
    process.kill();
  }

  boolean wasKilled() {
    return killed;
  }

  @Override
  public void close() {
    killed = true;
    process.close();
    closePipes();
    TempFolders.delete(folder);
  }

  private void closePipes() {
    try (requests;
        doorbell;
        errors) {
      incoming.close();
    } catch (IOException ignored) {
      // Nothing is in the pipes that anyone is waiting for.
    }
  }
}
