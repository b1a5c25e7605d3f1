package dev.pyrotest.cli.internal.pyrocov;

import dev.pyrotest.coverage.Thresholds;
import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.pyro.runtime.PyroThread;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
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
  private final PrintWriter out;
  private final PrintWriter err;

  /** Creates the command with its streams. A measured script gets those of the process. */
  public Pyrocov(InputStream in, PrintWriter out, PrintWriter err) {
    this.in = in;
    this.out = out;
    this.err = err;
  }

  /** Runs the command, and returns its exit code. */
  public int run(List<String> arguments) {
    // Parsing Pyro needs that thread's deep stack, as running it does.
    FutureTask<Integer> task = new FutureTask<>(() -> run(new Invocation(arguments)));
    new PyroThread(task, "pyrocov").start();
    try {
      return task.get();
    } catch (ExecutionException e) {
      explain(e.getCause() == null ? e : e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      out.flush();
      err.flush();
    }
    return BAD_USAGE_OR_INPUT;
  }

  private int run(Invocation invocation) throws IOException, UsageException {
    String help = invocation.help();
    if (help != null) {
      out.print(help);
      return OK;
    }
    invocation.check();
    return invocation.script().isEmpty() ? summarise(invocation) : measure(invocation);
  }

  private int summarise(Invocation invocation) throws IOException, UsageException {
    Thresholds thresholds = invocation.options().thresholds();
    List<Path> inputs = invocation.options().paths(Option.CLASSES);
    for (Path file : invocation.files()) {
      inputs.add(isDash(file) ? Path.of("/dev/stdin") : file);
    }
    Outputs outputs = new Outputs(invocation, inputs, null, this::warn);
    Inputs.Merged merged = Inputs.read(invocation, in, this::warn);
    Coverage coverage = outputs.select(merged.coverage());
    outputs.write(coverage);
    outputs.summarise(coverage, out);
    if (!merged.complete() && thresholds.any()) {
      say("no threshold can pass while classes do not match their JaCoCo data");
      return THRESHOLD_MISSED;
    }
    return check(thresholds, coverage);
  }

  private int measure(Invocation invocation) throws IOException, UsageException {
    Thresholds thresholds = invocation.options().thresholds();
    Path lcov = invocation.files().get(0);
    Outputs outputs =
        new Outputs(
            invocation, pathsAmong(invocation.script()), isDash(lcov) ? null : lcov, this::warn);
    Path file = Path.of(invocation.script().get(0));
    if (!Files.isReadable(file)) {
      throw new IOException(
          "cannot read " + file + (Files.exists(file) ? ": permission denied" : ": no such file"));
    }
    MeasuredScript script = new MeasuredScript(invocation);
    ScriptReports reports = new ScriptReports(script, outputs, thresholds, isDash(lcov));
    Runtime.getRuntime().addShutdownHook(new Thread(reports::writeOnce, "pyrocov-reports"));
    int scriptCode = script.run();
    int reportCode = reports.writeOnce();
    return scriptCode == OK ? reportCode : scriptCode;
  }

  private int check(Thresholds thresholds, Coverage coverage) {
    List<String> misses = thresholds.misses(coverage, List.of());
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

  /** A script's reports, which are written at its end or on a signal, whichever comes first. */
  private final class ScriptReports {
    private final MeasuredScript script;
    private final Outputs outputs;
    private final Thresholds thresholds;
    private final boolean summary;
    private boolean begun;

    ScriptReports(MeasuredScript script, Outputs outputs, Thresholds thresholds, boolean summary) {
      this.script = script;
      this.outputs = outputs;
      this.thresholds = thresholds;
      this.summary = summary;
    }

    synchronized int writeOnce() {
      if (begun) {
        return OK;
      }
      begun = true;
      Coverage coverage = outputs.select(script.coverage(Pyrocov.this::warn));
      try {
        outputs.write(coverage);
      } catch (IOException e) {
        explain(e);
        return BAD_USAGE_OR_INPUT;
      }
      if (summary) {
        outputs.summarise(coverage, out);
      }
      return check(thresholds, coverage);
    }
  }
}
