package dev.pyrotest.cli.internal.pyrocov;

import dev.pyrotest.coverage.internal.CoverageModule;
import dev.pyrotest.coverage.internal.CoverageRun;
import dev.pyrotest.coverage.internal.Recorder;
import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.pyro.internal.Interpreter;
import dev.pyrotest.pyro.internal.ProgramCache;
import dev.pyrotest.pyro.internal.Settings;
import dev.pyrotest.pyro.internal.os.Environment;
import dev.pyrotest.pyro.internal.os.UserEnvironment;
import dev.pyrotest.pyro.internal.runtime.Tier;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** A script that runs under coverage, with this process's own streams and environment. */
final class MeasuredScript {
  private final Path directory = Path.of("").toAbsolutePath();
  private final CoverageRun run = new CoverageRun(directory);
  private final Recorder recorder = run.newRecorder();
  private final Invocation invocation;

  /** As in C, output is buffered unless it goes to a terminal, which the launcher finds out. */
  private final OutputStream stdout =
      Boolean.getBoolean("pyrotest.terminal")
          ? new FileOutputStream(FileDescriptor.out)
          : new BufferedOutputStream(new FileOutputStream(FileDescriptor.out));

  MeasuredScript(Invocation invocation) {
    this.invocation = invocation;
  }

  /** Runs the script and its {@code $main} on this thread, and returns its exit code. */
  int run() {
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
            invocation.all(Option.IMPORT_ROOT),
            invocation.has(Option.LEGACY_NAMES),
            tier(),
            Map.of(),
            List.of(new CoverageModule(recorder)),
            recorder,
            new ProgramCache());
    try (Interpreter interpreter = new Interpreter(settings)) {
      return interpreter.runScript(invocation.script().get(0));
    }
  }

  /** Returns the counts so far. Any thread may ask, even while the script runs. */
  Coverage coverage(Consumer<String> warnings) {
    recorder.flush();
    return run.coverage(warnings);
  }

  private Tier tier() {
    if (invocation.has(Option.NO_JIT)) {
      return Tier.INTERP;
    }
    return invocation.has(Option.USE_AOT) ? Tier.AOT : Tier.JIT;
  }
}
