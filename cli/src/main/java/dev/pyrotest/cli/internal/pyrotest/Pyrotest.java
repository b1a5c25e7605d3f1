package dev.pyrotest.cli.internal.pyrotest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pyrotest.cli.internal.help.Help;
import dev.pyrotest.runner.options.ArgumentParser;
import dev.pyrotest.runner.options.CommandName;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.UsageException;
import dev.pyrotest.support.DisplayText;
import dev.pyrotest.support.IoErrors;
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
      return run(ArgumentParser.ofPyrotest(words));
    } catch (UsageException | IOException e) {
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

  private int run(ArgumentParser parser) throws UsageException, IOException {
    String help = Help.askedFor(CommandName.PYROTEST, parser.values());
    if (help != null) {
      parser.check();
      return print(help);
    }
    if (parser.values().has(Option.INIT)) {
      parser.check();
      return print(InitCommand.run(parser.values(), surroundings.directory()));
    }
    if (parser.values().has(Option.MERGE)) {
      return MergeCommand.run(parser, surroundings);
    }
    return new RunCommand(parser, surroundings).run();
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
