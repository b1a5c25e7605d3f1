package dev.pyrotest.runner;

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
import dev.pyrotest.runner.options.RunOptions;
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
public final class MeasuredScript {
  private final Path directory = Path.of("").toAbsolutePath();
  private final CoverageRun run = new CoverageRun(directory);
  private final Counters recorder = run.newCounters();
  private final List<String> words;
  private final RunOptions options;
  private final @Nullable BinaryScript ownPyro;

  /** As in C, output is buffered unless it goes to a terminal, which the launcher finds out. */
  private final OutputStream stdout =
      Boolean.getBoolean("pyrotest.terminal")
          ? new FileOutputStream(FileDescriptor.out)
          : new BufferedOutputStream(new FileOutputStream(FileDescriptor.out));

  /** The words are the script and its arguments. */
  public MeasuredScript(List<String> words, RunOptions options) throws UsageException {
    this.words = words;
    this.options = options;
    List<String> pyro = options.all(Option.OWN_PYRO);

    ownPyro =
        pyro.isEmpty()
            ? null
            : new BinaryScript(
                PyroBinary.find(pyro.get(pyro.size() - 1), directory), directory, recorder);
  }

  /** Runs the script and its {@code $main} on this thread, and returns its exit code. */
  public int run() throws IOException {
    if (ownPyro != null) {
      return ownPyro.run(words, options.all(Option.IMPORT_ROOT), UserEnvironment.variables());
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
            words,
            options.all(Option.IMPORT_ROOT),
            options.has(Option.LEGACY_NAMES),
            options.tier(),
            Map.of(),
            List.of(new CoverageModule(recorder)),
            recorder,
            new ProgramCache());
    try (Interpreter interpreter = new Interpreter(settings)) {
      return interpreter.runScript(words.get(0));
    }
  }

  /** Returns the counts so far. Any thread may ask, even while the script runs. */
  public CoverageResult coverage(Consumer<String> warnings) {
    if (ownPyro != null && !ownPyro.finish()) {
      warnings.accept(
          "pyro crashed or was stopped, and its counts are lost: all lines show as missed");
    }
    recorder.flush();
    return run.result(warnings);
  }
}
