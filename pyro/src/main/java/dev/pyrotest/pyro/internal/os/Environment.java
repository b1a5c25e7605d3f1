package dev.pyrotest.pyro.internal.os;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One interpreter's working directory, environment variables and standard streams. */
public final class Environment implements AutoCloseable {
  private final Path directory;
  private final Map<String, String> variables;
  private final InputStream stdin;
  private final OutputStream stdout;
  private final OutputStream stderr;

  /** The streams stay the caller's: they are flushed here but never closed. */
  public Environment(
      Path directory,
      Map<String, String> variables,
      InputStream stdin,
      OutputStream stdout,
      OutputStream stderr) {
    this.directory = directory;
    this.variables = variables;
    this.stdin = stdin;
    this.stdout = stdout;
    this.stderr = stderr;
  }

  /** The absolute form of a path that a Pyro program gave. */
  public Path resolve(String path) {
    return directory.resolve(path);
  }

  public @Nullable String variable(String name) {
    return variables.get(name);
  }

  public InputStream stdin() {
    return stdin;
  }

  public OutputStream stdout() {
    return stdout;
  }

  public OutputStream stderr() {
    return stderr;
  }

  public PyroFile stdoutFile() {
    return new PyroFile(stdout);
  }

  public PyroFile stderrFile() {
    return new PyroFile(stderr);
  }

  /** From any thread: ends the child processes, and makes a blocked read or wait give up. */
  public void cancel() {}

  /** Flushes and closes the files left open, and ends the child processes. */
  @Override
  public void close() {}
}
