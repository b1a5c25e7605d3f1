package dev.pyrotest.runner.internal.binary;

import dev.pyrotest.coverage.Counters;
import dev.pyrotest.pyro.ProgramCache;
import dev.pyrotest.pyro.runtime.AccessListener;
import dev.pyrotest.pyro.system.NativePaths;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A script that runs under coverage on the user's own {@code pyro}, with this process's streams.
 */
public final class BinaryScript {
  private final PyroBinary binary;
  private final Path directory;
  private final Counters recorder;
  private final CountDownLatch ended = new CountDownLatch(1);
  private volatile @Nullable PyroProcess process;
  private volatile boolean counted;

  /** The counts go to {@code recorder}. */
  public BinaryScript(PyroBinary binary, Path directory, Counters recorder) {
    this.binary = binary;
    this.directory = directory;
    this.recorder = recorder;
  }

  /**
   * Runs a script, or a folder's {@code self.pyro}, and returns its exit code. Call it once, on a
   * {@code PyroThread}.
   *
   * @param args the script and its arguments
   */
  public int run(List<String> args, List<String> importRoots, Map<String, String> environment)
      throws IOException {
    Path script = NativePaths.resolve(directory, args.get(0));
    try (Workspace workspace = new Workspace(directory, environment)) {
      Path folder = workspace.newFolder();
      ProcessBuilder command = binary.command(directory, environment, importRoots);
      command.command().addAll(List.of("--exec", workspace.bootCode(folder, script, false)));
      try (PyroProcess started = PyroProcess.inForeground(command, folder)) {
        process = started;
        serve(started, Files.isDirectory(script) ? args.get(0) + "/self.pyro" : args.get(0), args);
        return started.exitCode();
      }
    } finally {
      ended.countDown();
    }
  }

  private void serve(PyroProcess started, String file, List<String> args) throws IOException {
    SourceServer sources =
        new SourceServer(new ProgramCache(), Map.of(), recorder, null, null, AccessListener.NONE);
    try {
      started.receive();
      started.answer(List.of(file, args, false));
      PyroMessage message = started.receive();
      while (sources.serve(message, started)) {
        message = started.receive();
      }
      sources.addCounts(message.text());
      counted = true;
    } catch (EOFException crashed) {
      counted = false;
    }
  }

  /**
   * From any thread: ends the script if it still runs, and says whether its counts came in. They
   * are lost with a process that crashes or is killed.
   */
  public boolean finish() {
    PyroProcess started = process;
    if (started != null) {
      started.kill();
      try {
        return ended.await(5, TimeUnit.SECONDS) && counted;
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
    return false;
  }
}
