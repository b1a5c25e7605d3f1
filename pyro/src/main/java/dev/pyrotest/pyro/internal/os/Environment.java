package dev.pyrotest.pyro.internal.os;

import dev.pyrotest.pyro.internal.runtime.Str;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One interpreter's working directory, environment variables, standard streams, open files and
 * child processes. Nothing that a program does to them reaches the JVM or another interpreter.
 */
public final class Environment implements AutoCloseable {
  private static final int MOST_RESOLVED_PATHS = 20_000;

  final Waiter waiter = new Waiter();
  final OpenFiles openFiles = new OpenFiles();
  final Variables variables;

  private final InputStream stdin;
  private final OutputStream stdout;
  private final OutputStream stderr;
  private final @Nullable Device[] standardDevices = new Device[3];
  private final @Nullable PyroFile[] standardFiles = new PyroFile[3];
  private final Set<Path> resolvedPaths = ConcurrentHashMap.newKeySet();
  private Path directory;
  private boolean processStreams;
  private @Nullable Consumer<Path> overwriteListener;
  private @Nullable ProcessGroups processGroups;
  private boolean closed;

  /**
   * The streams stay the caller's: they are flushed here but never closed. Writes reach them
   * unbuffered. {@code variables} is never changed.
   */
  public Environment(
      Path directory,
      Map<String, String> variables,
      InputStream stdin,
      OutputStream stdout,
      OutputStream stderr) {
    this.directory = directory.toAbsolutePath();
    this.variables = new Variables(variables);
    this.stdin = stdin;
    this.stdout = stdout;
    this.stderr = stderr;
  }

  /** Declares that the streams lead to the process's own, and so may be terminals. */
  public void useProcessStreams() {
    processStreams = true;
  }

  /** Has the listener told, before the program truncates or creates a file. It may block. */
  public void beforeOverwrite(Consumer<Path> listener) {
    overwriteListener = listener;
  }

  void announceOverwrite(Path file) {
    if (overwriteListener != null) {
      overwriteListener.accept(file.normalize());
    }
  }

  boolean hasProcessStreams() {
    return processStreams;
  }

  public Path directory() {
    return directory;
  }

  /** Moves to a directory, given as an absolute path. */
  public void changeDirectory(Path target) {
    directory = target;
  }

  /** The absolute form of a path that a Pyro program gave. */
  public Path resolve(String path) {
    Path resolved = NativePaths.resolve(directory, path);
    if (resolvedPaths.size() < MOST_RESOLVED_PATHS) {
      resolvedPaths.add(resolved);
    }
    return resolved;
  }

  /** From any thread: the first paths that the program has used or looked for, imports included. */
  public Set<Path> resolvedPaths() {
    return Collections.unmodifiableSet(resolvedPaths);
  }

  /**
   * The file that a system call would take a path to mean, or null if it can mean none. A trailing
   * slash still demands a directory.
   */
  public @Nullable Path locate(Str path) {
    String text = NativePaths.beforeZero(path);
    try {
      return text.isEmpty() ? null : resolve(text.endsWith("/") ? text + "." : text);
    } catch (InvalidPathException e) {
      return null;
    }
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

  public PyroFile stdinFile() {
    return standardFile(0);
  }

  public PyroFile stdoutFile() {
    return standardFile(1);
  }

  public PyroFile stderrFile() {
    return standardFile(2);
  }

  /** Makes {@code file} the standard input (0), output (1) or error (2) stream. */
  public void replaceStandardFile(int descriptor, PyroFile file) {
    standardFiles[descriptor] = file;
  }

  /** The current standard input (0), output (1) or error (2). */
  public PyroFile standardFile(int descriptor) {
    PyroFile file = standardFiles[descriptor];
    if (file == null) {
      file = new PyroFile(standardDevice(descriptor), null, descriptor == 0, descriptor != 0);
      standardFiles[descriptor] = file;
    }
    return file;
  }

  Device standardDevice(int descriptor) {
    Device device = standardDevices[descriptor];
    if (device == null) {
      device = new HostDevice(this, descriptor);
      standardDevices[descriptor] = device;
    }
    return device;
  }

  synchronized ProcessGroups processGroups() throws IOException {
    if (closed) {
      throw new IOException("the interpreter is closed");
    }
    if (processGroups == null) {
      processGroups = new ProcessGroups();
    }
    return processGroups;
  }

  /** Shows what has been printed so far. A stream that fails does so again at the next write. */
  void flushHost() {
    try {
      stdout.flush();
      stderr.flush();
    } catch (IOException e) {
      // Nobody is listening any more.
    }
  }

  /**
   * From any thread: makes a blocked builtin look for an interrupt. If it finds one, it gives up
   * and kills the command that it was running.
   */
  public void cancel() {
    waiter.wake();
  }

  /** From any thread: flushes and closes the files left open, and kills every process started. */
  @Override
  public synchronized void close() {
    closed = true;
    openFiles.closeAll();
    flushHost();
    if (processGroups != null) {
      processGroups.close();
    }
  }
}
