package dev.pyrotest.cli.internal.pyrotest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pyrotest.cli.internal.Version;
import dev.pyrotest.reporters.internal.run.MergeException;
import dev.pyrotest.runner.internal.discovery.UsageException;
import dev.pyrotest.support.DisplayText;
import dev.pyrotest.support.IoErrors;
import dev.pyrotest.support.ReportException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.InvalidPathException;
import java.util.List;

/** The {@code pyrotest} command. */
public final class Pyrotest {
  /** The exit code of all that keeps a run from starting or from being reported. */
  static final int WRONG_USAGE = 2;

  private final Surroundings surroundings;

  public Pyrotest(Surroundings surroundings) {
    this.surroundings = surroundings;
  }

  /** Runs the command, and returns its exit code. */
  public int run(List<String> words) {
    try {
      return run(ArgumentParser.parse(words));
    } catch (UsageException | ReportException | MergeException e) {
      surroundings.say(String.valueOf(e.getMessage()));
    } catch (InvalidPathException e) {
      surroundings.say(
          "cannot use the path " + DisplayText.printable(e.getInput()) + ": " + e.getReason());
    } catch (OutOfMemoryError e) {
      surroundings.say("out of memory. Allow more with, for example, PYROTEST_JAVA_OPTS=-Xmx4g");
    } catch (RuntimeException | Error bug) {
      StringWriter trace = new StringWriter();
      bug.printStackTrace(new PrintWriter(trace));
      surroundings.say("internal error, which is a bug in pyrotest:\n" + trace.toString().strip());
    }
    return WRONG_USAGE;
  }

  private int run(Arguments arguments) throws UsageException, ReportException, MergeException {
    if (arguments.isOn(Flag.HELP)) {
      return print(Usage.help());
    }
    if (arguments.isOn(Flag.VERSION)) {
      return print(Version.line("pyrotest") + "\n");
    }
    if (arguments.isOn(Flag.COMPLETION)) {
      return print(Usage.completion());
    }
    if (arguments.isOn(Flag.MERGE)) {
      return MergeCommand.run(arguments, surroundings);
    }
    return new RunCommand(arguments, surroundings).run();
  }

  private int print(String text) throws UsageException {
    try {
      surroundings.out().write(text.getBytes(UTF_8));
      return 0;
    } catch (IOException e) {
      throw new UsageException("cannot write to standard output: " + IoErrors.cause(e));
    }
  }
}
