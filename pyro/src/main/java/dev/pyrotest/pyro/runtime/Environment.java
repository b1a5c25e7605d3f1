package dev.pyrotest.pyro.runtime;

import dev.pyrotest.pyro.system.NativePaths;
import dev.pyrotest.support.ProcessGroups;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One interpreter's working directory, environment variables, standard streams, open files and
 * child processes. Nothing that a program does to them reaches the JVM or another interpreter.
 */
public final class Environment implements AutoCloseable {

  public final Waiter waiter = new Waiter();
  public final Variables variables;

  private volatile InputStream stdin;
  private volatile OutputStream stdout;
  private volatile OutputStream stderr;
  private final List<Runnable> closers = new ArrayList<>();

  private final WorkingDirectory directory;
  private boolean processStreams;
  private AccessListener listener = AccessListener.NONE;
  private @Nullable Consumer<Path> overwriteListener;
  private @Nullable ProcessGroups processGroups;
  private volatile @Nullable Environment guest;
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
    this.directory = new WorkingDirectory(directory.toAbsolutePath());
    this.variables = new Variables(variables);
    this.stdin = stdin;
    this.stdout = stdout;
    this.stderr = stderr;
  }

  /**
   * The environment of a program that this one runs and waits for. It starts with this directory
   * and these variables, reports to the same listeners, and is cancelled and closed with this one.
   */
  public synchronized Environment forGuest(InputStream in, OutputStream out, OutputStream err) {
    Environment inner = new Environment(directory(), variables.copy(), in, out, err);
    inner.listener = listener;
    inner.overwriteListener = overwriteListener;
    inner.closed = closed;
    inner.onClose(() -> guest = null);
    guest = inner;
    return inner;
  }

  /** Replaces the streams. Use {@link Library#redirect}, which also sees to what was read ahead. */
  public void setStreams(InputStream in, OutputStream out, OutputStream err) {
    stdin = in;
    stdout = out;
    stderr = err;
  }

  /** Declares that the streams lead to the process's own, and so may be terminals. */
  public void useProcessStreams() {
    processStreams = true;
  }

  /** Sets who hears of what the program uses. Call it before the interpreter is made. */
  public void observe(AccessListener newListener) {
    listener = newListener;
  }

  public AccessListener listener() {
    return listener;
  }

  /** Has {@code action} called before the program truncates or creates a file. It may block. */
  public void beforeOverwrite(Consumer<Path> action) {
    overwriteListener = action;
  }

  public void announceOverwrite(Path file) {
    if (overwriteListener != null) {
      overwriteListener.accept(file.normalize());
    }
  }

  public boolean hasProcessStreams() {
    return processStreams;
  }

  public Path directory() {
    return directory.path();
  }

  /** Moves to a directory, given as an absolute path. */
  public void changeDirectory(Path target) {
    directory.change(target);
  }

  /** The absolute form of a path that a Pyro program gave, and that is about to be read. */
  public Path resolve(String path) {

    return resolve(path, PathUse.READ);
  }

  /** The absolute form of a path that a Pyro program gave. The listener hears of each use. */
  public Path resolve(String path, PathUse... uses) {
    Path resolved = NativePaths.resolve(directory.path(), path);

    for (PathUse use : uses) {
      listener.pathUsed(resolved, use);
    }
    return resolved;
  }

  /**
   * The file that a system call would take a path to mean, or null if it can mean none. A trailing
   * slash still demands a directory.
   */
  public @Nullable Path locate(Str path, PathUse... uses) {
    String text = path.beforeZero();
    try {
      return text.isEmpty() ? null : resolve(text.endsWith("/") ? text + "." : text, uses);
    } catch (InvalidPathException e) {
      return null;
    }
  }

  public @Nullable String variable(String name) {
    listener.variableRead(name);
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

  /** Has {@link #close} run the action, on whichever thread calls it. */
  public synchronized void onClose(Runnable action) {
    closers.add(action);
  }

  public synchronized ProcessGroups processGroups() throws IOException {
    if (closed) {
      throw new IOException("the interpreter is closed");
    }
    if (processGroups == null) {
      processGroups = new ProcessGroups();
    }
    directory.follow();
    return processGroups;
  }

  /** Shows what has been printed so far. A stream that fails does so again at the next write. */
  public void flushHost() {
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
    Environment inner = guest;
    if (inner != null) {
      inner.cancel();
    }
  }

  /** From any thread: flushes and closes the files left open, and kills every process started. */
  @Override
  public synchronized void close() {
    closed = true;
    Environment inner = guest;
    if (inner != null) {
      inner.close();
    }
    for (Runnable closer : closers) {
      closer.run();
    }
    flushHost();
    directory.release();
    if (processGroups != null) {
      processGroups.close();
      processGroups = null;
    }
  }
}
