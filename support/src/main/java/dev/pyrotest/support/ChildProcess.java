package dev.pyrotest.support;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A process of ours: a worker, a JVM that runs JUnit tests, or the user's pyro. */
public final class ChildProcess implements AutoCloseable {
  /** The JVM reports death by a signal as this plus the signal's number, as a shell does. */
  private static final int SIGNAL_BASE = 128;

  private static final int LAST_SIGNAL = 64;
  private static final Map<Integer, String> SIGNALS =
      Map.of(
          1, "SIGHUP", 2, "SIGINT", 4, "SIGILL", 6, "SIGABRT", 8, "SIGFPE", 9, "SIGKILL", 11,
          "SIGSEGV", 15, "SIGTERM");

  private final Process process;
  private final @Nullable ProcessGroups group;
  private final List<ProcessHandle> descendants = new ArrayList<>();

  private ChildProcess(Process process, @Nullable ProcessGroups group) {
    this.process = process;
    this.group = group;
  }

  /**
   * Starts a process that does not get the terminal's Ctrl-C. Neither it nor what it starts
   * outlives {@link #close} or this JVM. Its errors join its output, unless the command redirects
   * them.
   */
  public static ChildProcess contained(ProcessBuilder command) throws IOException {
    command.redirectErrorStream(command.redirectError().equals(ProcessBuilder.Redirect.PIPE));
    if (!Files.isExecutable(Path.of(ProcessGroups.SHELL))) {
      return plain(command);
    }
    ProcessGroups group = new ProcessGroups();
    try {
      return new ChildProcess(group.start(command), group);
    } catch (IOException e) {
      group.close();
      throw e;
    }
  }

  /** Starts a process that shares our terminal, and may leave others behind when it ends. */
  public static ChildProcess plain(ProcessBuilder command) throws IOException {
    return new ChildProcess(command.start(), null);
  }

  /** The command that starts a JVM like this one. */
  public static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  /** Its standard input. */
  public OutputStream input() {
    return process.getOutputStream();
  }

  /** What it prints, which can still be read after it has been killed. */
  public InputStream output() {
    return process.getInputStream();
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  /** Waits at most this long, and says whether the process has ended. */
  public boolean awaitEnd(long millis) {
    try {
      return process.waitFor(millis, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return !process.isAlive();
    }
  }

  /** Waits for the process to end. */
  public int exitCode() {
    return process.isAlive() ? process.onExit().join().exitValue() : process.exitValue();
  }

  /** Waits for the process to end, and says whether a signal ended it. */
  public boolean wasSignalled() {
    return exitCode() > SIGNAL_BASE && exitCode() <= SIGNAL_BASE + LAST_SIGNAL;
  }

  /** Waits for the process to end, and words how, as in "exited with code 3". */
  public String describeEnd() {
    if (!wasSignalled()) {
      return "exited with code " + exitCode();
    }
    int signal = exitCode() - SIGNAL_BASE;
    String name = SIGNALS.get(signal);
    return "was killed by "
        + (name == null ? "signal " + signal : name + " (signal " + signal + ")")
        + ("SIGKILL".equals(name)
            ? ", which the system also sends when it runs out of memory"
            : "");
  }

  /** From any thread: sends SIGTERM. */
  public synchronized void terminate() {
    noteDescendants();
    process.toHandle().destroy();
  }

  /** From any thread: ends the process at once, and those that it has started. */
  public synchronized void kill() {
    noteDescendants();
    process.toHandle().destroyForcibly();
    for (ProcessHandle descendant : descendants) {
      if (group == null) {
        descendant.destroyForcibly();
      } else {
        // SIGKILL comes with close(). It must spare the shells that clean up after a worker.
        descendant.destroy();
      }
    }
    descendants.clear();
  }

  /** Once their parent is dead, they can no longer be found by it. */
  private void noteDescendants() {
    if (process.isAlive()) {
      descendants.addAll(process.descendants().toList());
    }
  }

  @Override
  public void close() {
    kill();
    if (group != null) {
      group.close();
    }
  }
}
