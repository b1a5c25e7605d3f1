package dev.pyrotest.runner.internal.binary;

import dev.pyrotest.coverage.Counters;
import dev.pyrotest.coverage.CoverageModule;
import dev.pyrotest.coverage.CoverageRun;
import dev.pyrotest.pyro.ProgramCache;
import dev.pyrotest.pyro.runtime.AccessListener;
import dev.pyrotest.pyro.system.NativePaths;
import dev.pyrotest.runner.discovery.TestFile;
import dev.pyrotest.runner.internal.affected.InputRecorder;
import dev.pyrotest.runner.internal.exec.Backend;
import dev.pyrotest.runner.internal.exec.FileSession;
import dev.pyrotest.runner.internal.exec.MemoryGuard;
import dev.pyrotest.runner.internal.exec.ScratchFiles;
import dev.pyrotest.runner.internal.testing.explain.Failures;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Runs each test file in a process of the user's own {@code pyro}. */
public final class BinaryBackend implements Backend {
  final RunOptions options;
  final ProgramCache programs;
  final Failures failures;
  final ScratchFiles scratchFiles = new ScratchFiles();
  private final PyroBinary binary;

  private final Set<PyroProcess> running = ConcurrentHashMap.newKeySet();
  private @Nullable Workspace workspace;

  public BinaryBackend(PyroBinary binary, RunOptions options, ProgramCache programs) {
    this.programs = programs;
    this.binary = binary;
    this.options = options;

    failures = new Failures(options.workingDirectory());
  }

  @Override
  public FileSession open(
      TestFile file,
      OutputStream output,
      @Nullable CoverageRun coverage,
      @Nullable InputRecorder inputs)
      throws IOException {
    Path folder = workspace().newFolder();
    ProcessBuilder command =
        binary.command(options.workingDirectory(), options.environment(), options.importRoots());
    String boot = workspace().bootCode(folder, file.planned().path(), true);
    return new BinarySession(
        this,
        file,
        start(command, boot, folder, new byte[0], output),
        folder,
        countersFor(file, coverage),
        inputs == null ? AccessListener.NONE : inputs);
  }

  /** Starts the process of a {@code t:script}, whose output is captured. */
  PyroProcess startScript(Path script, Path directory, Map<String, String> variables, byte[] input)
      throws IOException {
    Path folder = workspace().newFolder();
    List<String> roots = new ArrayList<>();
    for (String root : options.importRoots()) {
      roots.add(NativePaths.text(NativePaths.resolve(options.workingDirectory(), root)));
    }
    String boot = workspace().bootCode(folder, script, false);
    PyroProcess process =
        start(
            binary.command(directory, variables, roots),
            boot,
            folder,
            input,
            OutputStream.nullOutputStream());
    process.output().beginCapture();
    return process;
  }

  private PyroProcess start(
      ProcessBuilder command, String boot, Path folder, byte[] input, OutputStream output)
      throws IOException {
    command.command().addAll(List.of("--max-memory", String.valueOf(maxMemory()), "--exec", boot));
    PyroProcess process = PyroProcess.contained(command, folder, input, output);
    running.add(process);
    return process;
  }

  private synchronized Workspace workspace() throws IOException {
    if (workspace == null) {
      workspace = new Workspace(options.workingDirectory(), options.environment());
    }
    return workspace;
  }

  /**
   * Pyro's own default is no limit, under which an endless recursion takes the machine's memory.
   */
  private long maxMemory() {
    return options.number(Option.MAX_MEMORY) > 0
        ? options.number(Option.MAX_MEMORY)
        : Runtime.getRuntime().maxMemory();
  }

  String memoryMessage() {
    return MemoryGuard.message(maxMemory(), options.number(Option.MAX_MEMORY) > 0);
  }

  private @Nullable Counters countersFor(TestFile file, @Nullable CoverageRun coverage) {
    if (coverage != null) {
      return coverage.newCounters();
    }
    return CoverageModule.isNamedIn(Objects.requireNonNull(file.program()).source())
        ? new CoverageRun(options.workingDirectory()).newCounters()
        : null;
  }

  void end(PyroProcess process) {
    if (running.remove(process)) {
      process.close();
    }
  }

  @Override
  public synchronized void close() {
    running.forEach(this::end);
    if (workspace != null) {
      workspace.close();
    }
  }
}
