package dev.pyrotest.cli.internal.pyrocov;

import dev.pyrotest.coverage.CoverageResult;
import dev.pyrotest.pyro.runtime.PyroThread;
import dev.pyrotest.runner.MeasuredScript;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.UsageException;
import dev.pyrotest.support.IoErrors;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** The {@code pyrocov} command. */
public final class Pyrocov {
  private static final int OK = 0;
  private static final int THRESHOLD_MISSED = 1;
  private static final int BAD_USAGE_OR_INPUT = 2;

  private final InputStream in;
  private final OutputStream out;
  private final PrintWriter err;

  /** Creates the command with its streams. A measured script gets those of the process. */
  public Pyrocov(InputStream in, OutputStream out, PrintWriter err) {
    this.in = in;
    this.out = out;
    this.err = err;
  }

  /** Runs the command, and returns its exit code. */
  public int run(List<String> arguments) {
    // Parsing Pyro needs that thread's deep stack, as running it does.
    FutureTask<Integer> task = new FutureTask<>(() -> run(new Invocation(arguments)));
    new PyroThread(task, "pyrocov").start();
    return await(task);
  }

  private int await(FutureTask<Integer> task) {
    try {
      return task.get();
    } catch (ExecutionException e) {
      explain(e.getCause() == null ? e : e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      err.flush();
    }
    return BAD_USAGE_OR_INPUT;
  }

  private int run(Invocation invocation) throws IOException, UsageException {
    String help = invocation.help();
    if (help != null) {
      out.write(help.getBytes(StandardCharsets.UTF_8));
      out.flush();
      return OK;
    }
    invocation.check();
    return invocation.script().isEmpty() ? summarise(invocation) : measure(invocation);
  }

  private int summarise(Invocation invocation) throws IOException, UsageException {
    List<Path> inputs = invocation.options().paths(Option.CLASSES);
    for (Path file : invocation.files()) {
      inputs.add(isDash(file) ? Path.of("/dev/stdin") : file);
    }
    Outputs outputs = new Outputs(invocation.options(), inputs, null);
    Gate gate = new Gate(invocation.options(), this::warn);
    new Inputs(invocation.options(), gate.merger(), this::warn).read(invocation.files(), in);
    return report(gate, outputs, true);
  }

  private int measure(Invocation invocation) throws IOException, UsageException {
    Path lcov = invocation.files().get(0);
    Outputs outputs =
        new Outputs(
            invocation.options(), pathsAmong(invocation.script()), isDash(lcov) ? null : lcov);
    Gate gate = new Gate(invocation.options(), this::warn);
    Path file = Path.of(invocation.script().get(0));
    if (!Files.isReadable(file)) {
      throw new IOException(
          "cannot read " + file + (Files.exists(file) ? ": permission denied" : ": no such file"));
    }
    MeasuredScript script = new MeasuredScript(invocation.script(), invocation.options());
    // The reports are written once: at the script's end or on a signal, whichever comes first.
    FutureTask<Integer> reports =
        new FutureTask<>(
            () -> {
              gate.merger().add(script.coverage(this::warn));
              return report(gate, outputs, isDash(lcov));
            });
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  if (!reports.isDone()) {
                    reports.run();
                    await(reports);
                  }
                },
                "pyrocov-reports"));
    int scriptCode = script.run();
    reports.run();
    int reportCode = await(reports);
    return scriptCode == OK ? reportCode : scriptCode;
  }

  private int report(Gate gate, Outputs outputs, boolean summary) throws IOException {
    CoverageResult result = gate.select();
    outputs.write(result, this::warn);
    try {
      if (summary) {
        outputs.summarise(result.counts(), out);
      }
    } catch (IOException e) {
      // A reader that leaves early, as head does, has had all that it wanted.
      if (!String.valueOf(e.getMessage()).contains("pipe")) {
        throw new IOException("cannot write to standard output: " + IoErrors.cause(e), e);
      }
    }
    List<String> misses = gate.misses(result);
    for (String miss : misses) {
      say(miss);
    }
    return misses.isEmpty() ? OK : THRESHOLD_MISSED;
  }

  /** A script's arguments may name its inputs, which no report may replace. */
  private static List<Path> pathsAmong(List<String> words) {
    List<Path> paths = new ArrayList<>();
    for (String word : words) {
      try {
        if (Files.exists(Path.of(word))) {
          paths.add(Path.of(word));
        }
      } catch (InvalidPathException notAPath) {
        // Most arguments are not meant as paths.
      }
    }
    return paths;
  }

  private static boolean isDash(Path path) {
    return path.toString().equals("-");
  }

  private void explain(Throwable error) {
    if (error instanceof UsageException) {
      say(error.getMessage() + "\nRun 'pyrocov --help' for the usage.");
    } else if (error instanceof IOException || error instanceof InvalidPathException) {
      say(String.valueOf(error.getMessage()));
    } else if (error instanceof OutOfMemoryError) {
      say("out of memory. Allow more with, for example, PYROTEST_JAVA_OPTS=-Xmx4g");
    } else {
      say("internal error; this is a bug in pyrocov");
      error.printStackTrace(err);
    }
  }

  private void warn(String message) {
    say("warning: " + message);
  }

  private void say(String message) {
    err.println("pyrocov: " + message);
  }
}
