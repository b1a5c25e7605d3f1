package dev.pyrotest.cli.internal.pyrocov;

import dev.pyrotest.lcov.Coverage;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code pyrocov} command. */
public final class Pyrocov {
  private static final int OK = 0;
  private static final int THRESHOLD_MISSED = 1;
  private static final int BAD_USAGE_OR_INPUT = 2;

  private final InputStream in;
  private final PrintWriter out;
  private final PrintWriter err;

  /** Creates the command with its standard streams. */
  public Pyrocov(InputStream in, PrintWriter out, PrintWriter err) {
    this.in = in;
    this.out = out;
    this.err = err;
  }

  /** Runs the command, and returns its exit code. */
  public int run(List<String> arguments) {
    try {
      return run(Invocation.parse(arguments));
    } catch (ParameterException e) {
      say(explain(e));
      err.println("Run 'pyrocov --help' for the usage.");
    } catch (IOException e) {
      say(String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      say("out of memory. Allow more with, for example, PYROTEST_JAVA_OPTS=-Xmx4g");
    } finally {
      out.flush();
      err.flush();
    }
    return BAD_USAGE_OR_INPUT;
  }

  private int run(Invocation invocation) throws IOException {
    PyrocovOptions options = invocation.options();
    if (options.help) {
      Invocation.parser(new PyrocovOptions()).setSeparator(" ").usage(out, Ansi.OFF);
      return OK;
    }
    return summarise(options);
  }

  private int summarise(PyrocovOptions options) throws IOException {
    List<Path> inputs = new ArrayList<>(options.files);
    inputs.replaceAll(file -> file.toString().equals("-") ? Path.of("/dev/stdin") : file);
    inputs.addAll(options.classes);
    Outputs outputs = new Outputs(options, inputs, null, this::warn);
    Inputs.Merged merged = Inputs.read(options, in, this::warn);
    Coverage coverage = outputs.select(merged.coverage());
    outputs.write(coverage);
    outputs.summarise(coverage, out);
    if (!merged.complete() && options.thresholds().any()) {
      say("no threshold can pass while classes do not match their JaCoCo data");
      return THRESHOLD_MISSED;
    }
    return check(options, coverage);
  }

  private int check(PyrocovOptions options, Coverage coverage) {
    List<String> misses = options.thresholds().misses(coverage);
    misses.forEach(this::say);
    return misses.isEmpty() ? OK : THRESHOLD_MISSED;
  }

  private static String explain(ParameterException mistake) {
    if (mistake instanceof UnmatchedArgumentException unknown && unknown.isUnknownOption()) {
      List<String> near = unknown.getSuggestions();
      return "unknown option "
          + unknown.getUnmatched().get(0)
          + (near.isEmpty() ? "" : ". Did you mean " + String.join(" or ", near) + "?");
    }
    return String.valueOf(mistake.getMessage());
  }

  private void warn(String message) {
    say("warning: " + message);
  }

  private void say(String message) {
    err.println("pyrocov: " + message);
  }
}
