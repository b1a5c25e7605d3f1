package dev.pyrotest.cli.internal.pyrocov;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/**
 * A parsed command line. The second plain argument decides the mode: if it is a script, the first
 * is the output and all that follows belongs to the script. Otherwise every one is an input.
 *
 * @param script null unless there is one to measure
 */
record Invocation(PyrocovOptions options, @Nullable String script, List<String> scriptArguments) {
  /** Returns a parser that fills in {@code options}. */
  static CommandLine parser(PyrocovOptions options) {
    return new CommandLine(options).setExpandAtFiles(false).setOverwrittenOptionsAllowed(true);
  }

  /** Parses and checks the arguments, or throws a {@link ParameterException} that says why not. */
  static Invocation parse(List<String> arguments) {
    PyrocovOptions options = new PyrocovOptions();
    CommandLine parser = parser(options);
    int at = secondPlainArgument(parser, arguments);
    boolean measuring = at < arguments.size() && isScript(arguments.get(at));
    parser.parseArgs(
        arguments.subList(0, measuring ? at : arguments.size()).toArray(String[]::new));
    Invocation invocation =
        measuring
            ? new Invocation(
                options, arguments.get(at), arguments.subList(at + 1, arguments.size()))
            : new Invocation(options, null, List.of());
    String mistake = options.help || options.version ? null : invocation.mistake();
    if (mistake != null) {
      throw new ParameterException(parser, mistake);
    }
    return invocation;
  }

  private @Nullable String mistake() {
    if (options.files.isEmpty()) {
      return "name a coverage file to summarise, or an output and a script to measure";
    }
    for (Path file : options.files) {
      if (isScript(file.toString())) {
        return file
            + " is a script. To measure it, name the output first: pyrocov coverage.lcov "
            + file;
      }
    }
    if (options.includes.contains("") || options.excludes.contains("")) {
      return "the prefix after --include or --exclude is empty, and would match every file";
    }
    for (Path folder : options.sources) {
      if (!Files.isDirectory(folder)) {
        return "--sources " + folder + " is not a folder";
      }
    }
    return null;
  }

  private static int secondPlainArgument(CommandLine parser, List<String> arguments) {
    boolean optionsEnded = false;
    boolean sawFirst = false;
    for (int i = 0; i < arguments.size(); i++) {
      String argument = arguments.get(i);
      if (optionsEnded || !argument.startsWith("-") || argument.equals("-")) {
        if (sawFirst) {
          return i;
        }
        sawFirst = true;
      } else {
        optionsEnded = argument.equals("--");
        OptionSpec option = parser.getCommandSpec().optionsMap().get(argument);
        i += option == null ? 0 : option.arity().min();
      }
    }
    return arguments.size();
  }

  /** A script is named {@code *.pyro}, starts with {@code #!}, or is a folder that Pyro can run. */
  private static boolean isScript(String argument) {
    if (argument.toLowerCase(Locale.ROOT).endsWith(".pyro")) {
      return true;
    }
    try {
      Path path = Path.of(argument);
      if (!Files.isRegularFile(path)) {
        return Files.isRegularFile(path.resolve("self.pyro"));
      }
      // Opening /dev/stdin would share the position of the real standard input on some systems.
      if (path.startsWith("/dev/stdin") || path.startsWith("/dev/fd")) {
        return false;
      }
      try (InputStream in = Files.newInputStream(path)) {
        return in.read() == '#' && in.read() == '!';
      }
    } catch (IOException | InvalidPathException reportedWhenRead) {
      return false;
    }
  }
}
