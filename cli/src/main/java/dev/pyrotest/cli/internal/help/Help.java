package dev.pyrotest.cli.internal.help;

import dev.pyrotest.runner.options.CommandName;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.OptionValues;
import dev.pyrotest.runner.options.Section;
import dev.pyrotest.runner.options.ValueType;
import java.io.File;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The answers to --help, --completion and --version. Picocli words the first two from the table.
 */
public final class Help {
  private static final String PYRO_VERSION = "0.24.1";
  private static final int WIDTH = 100;
  private static final int OPTION_WIDTH = 32;

  private Help() {}

  /** Returns the text that the options ask for, or null if they ask for none. */
  public static @Nullable String askedFor(CommandName command, OptionValues options) {
    if (options.has(Option.HELP)) {
      return Picocli.help(command);
    }
    if (options.has(Option.VERSION)) {
      String version =
          Objects.requireNonNullElse(
              Help.class.getPackage().getImplementationVersion(), "unpackaged");
      return "%s %s (Pyro %s, Java %s)\n"
          .formatted(command.word, version, PYRO_VERSION, System.getProperty("java.version"));
    }
    return options.has(Option.COMPLETION) ? Picocli.completion(command) : null;
  }

  /** A class of its own, so that a plain run loads nothing of picocli. */
  static final class Picocli {
    private Picocli() {}

    static String help(CommandName command) {
      return new CommandLine(model(command)).getUsageMessage(CommandLine.Help.Ansi.OFF);
    }

    /** For bash and zsh. What is not an option, the shell completes as a path. */
    static String completion(CommandName command) {
      return AutoComplete.bash(command.word, new CommandLine(model(command)))
          .replace("compopt +o default", "compopt -o default");
    }

    static CommandSpec model(CommandName command) {
      CommandSpec model = CommandSpec.create().name(command.word);
      model.parser().separator(" ");
      model.usageMessage().width(WIDTH).longOptionsMaxWidth(OPTION_WIDTH).sortOptions(false);
      String[] parts = (command == CommandName.PYROTEST ? PYROTEST : PYROCOV).split("\n---\n", -1);
      model
          .usageMessage()
          .customSynopsis(parts[0])
          .description("", parts[1])
          .footer(("\n" + parts[2]).split("\n"));
      for (Section section : Section.values()) {
        if (section.commands.contains(command)) {
          ArgGroupSpec.Builder group =
              ArgGroupSpec.builder().validate(false).heading("%n" + section.heading + ":%n");
          Option.of(command).stream()
              .filter(option -> option.section == section)
              .forEach(option -> group.addArg(model(option)));
          model.addArgGroup(group.build());
        }
      }
      return model;
    }

    static OptionSpec model(Option option) {
      OptionSpec.Builder model =
          OptionSpec.builder((option.shortName + " " + option.longName).strip().split(" "))
              .description(
                  option.help
                      + (option.byDefault == null ? "" : " Default: " + option.byDefault + "."));
      if (option.type != ValueType.SWITCH) {
        model.paramLabel(option.label).type(option.type.isPath() ? File.class : String.class);
      }
      return (option.type == ValueType.CHOICE
              ? model.completionCandidates(option.choices())
              : model)
          .build();
    }
  }

  /** The synopsis, the description and the footer. */
  private static final String PYROTEST =
      """
      pyrotest [OPTIONS] [PATH...]
      ---
      Runs the Pyro tests in each PATH: a file, FILE:LINE or a folder. The default is this folder.
      ---
      Examples:
        pyrotest                                   Run every test under this folder
        pyrotest tests/stack_test.pyro:12          Run the test at line 12
        pyrotest --watch                           Rerun tests as files are saved
        pyrotest --source src --cov                Show what the tests leave uncovered
        pyrotest --source src --fail-under 90 --json-file out.json
        pyrotest --shard 1/2 --json-file 1.json    Run half of the suite
        pyrotest --merge 1.json 2.json --junit-xml junit.xml

      Exit codes:
        0  all is well
        1  a test failed or had an error, a threshold was missed, or the run was stopped
        2  wrong usage, unreadable input or an unwritable report
        3  no test was found or matched""";

  private static final String PYROCOV =
      """
      pyrocov [OPTIONS] FILE...                Summarise and merge LCOV or JaCoCo files
             pyrocov [OPTIONS] OUT SCRIPT [ARGS...]   Run a Pyro script, and write its LCOV to OUT
      ---
      FILE may be gzipped, or - for standard input. OUT may be - to print a summary.
      ---
      Examples:
        pyrocov coverage.lcov --exclude tests/
        pyrocov coverage.lcov --diff main --show-missing --fail-under 90
        pyrocov - tool.pyro input.txt

      Exit codes:
        0  all is well
        1  a threshold was missed
        2  wrong usage, unreadable input or an unwritable report
      A script's own exit code is passed on.""";
}
