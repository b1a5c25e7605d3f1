package dev.pyrotest.cli.internal.pyrocov;

import dev.pyrotest.coverage.Counters;
import dev.pyrotest.coverage.CoverageModule;
import dev.pyrotest.coverage.CoverageResult;
import dev.pyrotest.coverage.CoverageRun;
import dev.pyrotest.pyro.Interpreter;
import dev.pyrotest.pyro.ProgramCache;
import dev.pyrotest.pyro.Settings;
import dev.pyrotest.pyro.runtime.Environment;
import dev.pyrotest.pyro.system.UserEnvironment;
import dev.pyrotest.runner.internal.binary.BinaryScript;
import dev.pyrotest.runner.internal.binary.PyroBinary;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.UsageException;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A script that runs under coverage, with this process's own streams and environment. */
final class MeasuredScript {
  private final Path directory = Path.of("").toAbsolutePath();
  private final CoverageRun run = new CoverageRun(directory);
  private final Counters recorder = run.newCounters();
  private final Invocation invocation;
  private final @Nullable BinaryScript external;

  /** As in C, output is buffered unless it goes to a terminal, which the launcher finds out. */
  private final OutputStream stdout =
      Boolean.getBoolean("pyrotest.terminal")
          ? new FileOutputStream(FileDescriptor.out)
          : new BufferedOutputStream(new FileOutputStream(FileDescriptor.out));

  MeasuredScript(Invocation invocation) throws UsageException {
    this.invocation = invocation;
    List<String> pyro = invocation.options().all(Option.OWN_PYRO);

    external =
        pyro.isEmpty()
            ? null
            : new BinaryScript(
                PyroBinary.find(pyro.get(pyro.size() - 1), directory), directory, recorder);
  }

  /** Runs the script and its {@code $main} on this thread, and returns its exit code. */
  int run() throws IOException {
    if (external != null) {
      return external.run(
          invocation.script(),
          invocation.options().all(Option.IMPORT_ROOT),
          UserEnvironment.variables());
    }
    Environment environment =
        new Environment(
            directory,
            UserEnvironment.variables(),
            new FileInputStream(FileDescriptor.in),
            stdout,
            new FileOutputStream(FileDescriptor.err));
    environment.useProcessStreams();
    Settings settings =
        new Settings(
            environment,
            invocation.script(),
            invocation.options().all(Option.IMPORT_ROOT),
            invocation.options().has(Option.LEGACY_NAMES),
            invocation.options().tier(),
            Map.of(),
            List.of(new CoverageModule(recorder)),
            recorder,
            new ProgramCache());
    try (Interpreter interpreter = new Interpreter(settings)) {
      return interpreter.runScript(invocation.script().get(0));
    }
  }

  /** Returns the counts so far. Any thread may ask, even while the script runs. */
  CoverageResult coverage(Consumer<String> warnings) {
    if (external != null && !external.finish()) {
      warnings.accept(
          "pyro crashed or was stopped, and its counts are lost: all lines show as missed");
    }
    recorder.flush();
    return run.result(warnings);
  }
}
