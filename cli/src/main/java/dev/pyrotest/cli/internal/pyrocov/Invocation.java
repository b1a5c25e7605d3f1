package dev.pyrotest.cli.internal.pyrocov;

import dev.pyrotest.cli.internal.help.Help;
import dev.pyrotest.pyro.syntax.Parser;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.SyntaxError;
import dev.pyrotest.pyro.system.UserEnvironment;
import dev.pyrotest.runner.options.ArgumentParser;
import dev.pyrotest.runner.options.CommandName;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.OptionMerger;
import dev.pyrotest.runner.options.OptionValues;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.runner.options.Section;
import dev.pyrotest.runner.options.UsageException;
import dev.pyrotest.support.DisplayText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A command line. Its second plain argument decides the mode: if that is a script, the first is the
 * output and all that follows belongs to the script. Otherwise every plain argument is an input.
 */
final class Invocation {
  /** A larger file is not read whole just to learn whether it is a script. */
  private static final int MAX_UNNAMED_SCRIPT_BYTES = 4 << 20;

  private final List<Path> files = new ArrayList<>();
  private final List<String> script = new ArrayList<>();
  private final OptionValues typed;
  private final RunOptions options;

  Invocation(List<String> arguments) throws UsageException {
    ArgumentParser parser = new ArgumentParser(CommandName.PYROCOV, arguments);
    for (String word = parser.nextPlainWord(); word != null; word = parser.nextPlainWord()) {
      if (files.size() == 1 && isScript(Path.of(word))) {
        script.add(word);
        script.addAll(parser.unreadWords());
        break;
      }
      files.add(Path.of(word));
    }
    parser.check();
    typed = parser.values();
    options =
        new OptionMerger(typed, null, Path.of("").toAbsolutePath(), UserEnvironment.variables())
            .options();
  }

  /** Returns the inputs; or with a script, the output alone. */
  List<Path> files() {
    return files;
  }

  /** Returns the script and its arguments, or nothing if there is none. */
  List<String> script() {
    return script;
  }

  RunOptions options() {
    return options;
  }

  /** Returns the answer to an option such as {@code --help}, or null if there is none. */
  @Nullable String help() {
    return Help.askedFor(CommandName.PYROCOV, typed);
  }

  /** Refuses plain arguments that make neither mode, and options of the other mode. */
  void check() throws UsageException {
    if (files.isEmpty()) {
      throw new UsageException(
          "name a coverage file to summarise, or an output and a script to measure");
    }
    for (Path file : files) {
      if (isScript(file)) {
        throw new UsageException(
            file
                + " is a script. To measure it, name the output first: pyrocov coverage.lcov "
                + file);
      }
    }
    for (Option option : Option.values()) {
      if (typed.has(option) && option.section == Section.PYRO && script.isEmpty()) {
        throw new UsageException(option.longName + " is for measuring a script, and none is named");
      }
    }
    for (String mapping : options.all(Option.MAP_PATH)) {
      if (mapping.indexOf('=') <= 0) {
        throw new UsageException(
            "--map-path takes OLD=NEW, such as /build/app=., not '"
                + DisplayText.printable(mapping)
                + "'");
      }
    }
    if (options.has(Option.ALLOW_EMPTY_DIFF) && !options.has(Option.DIFF)) {
      throw new UsageException("--allow-empty-diff needs --diff");
    }
    for (Path folder : options.paths(Option.SOURCES)) {
      if (!Files.isDirectory(folder)) {
        throw new UsageException("--sources " + folder + " is not a folder");
      }
    }
  }

  /** A script is named {@code *.pyro}, holds Pyro code, or is a folder that Pyro can run. */
  private static boolean isScript(Path path) {
    if (path.toString().toLowerCase(Locale.ROOT).endsWith(".pyro")) {
      return true;
    }
    if (!Files.isRegularFile(path)) {
      return Files.isRegularFile(path.resolve("self.pyro"));
    }
    // On some systems, reading one of these would move the position of the real stream.
    if (path.startsWith("/dev/stdin") || path.startsWith("/dev/fd")) {
      return false;
    }
    try (InputStream in = Files.newInputStream(path)) {
      String start = new String(in.readNBytes(3), StandardCharsets.ISO_8859_1);
      boolean plainLcov = start.equals("TN:") || start.equals("SF:");
      return start.startsWith("#!") || (!plainLcov && parsesAsPyro(path));
    } catch (IOException reportedWhenRead) {
      return false;
    }
  }

  private static boolean parsesAsPyro(Path path) throws IOException {
    try {
      return Files.size(path) <= MAX_UNNAMED_SCRIPT_BYTES
          && !Parser.parse(Source.ofFile(path.toString(), path, Files.readAllBytes(path)))
              .statements()
              .isEmpty();
    } catch (SyntaxError notPyro) {
      return false;
    }
  }
}
