package dev.pyrotest.cli.internal.pyrocov;

import dev.pyrotest.cli.internal.Completion;
import java.io.File;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The help and the completion script, which picocli words from the table of options. */
final class Usage {
  private static final int WIDTH = 100;
  private static final int OPTION_WIDTH = 32;

  private Usage() {}

  static String help() {
    return commandLine().getUsageMessage(Ansi.OFF);
  }

  static String completion() {
    return Completion.script(commandLine());
  }

  private static CommandLine commandLine() {
    CommandSpec command = CommandSpec.create().name("pyrocov");
    command.parser().separator(" ");
    command
        .usageMessage()
        .width(WIDTH)
        .longOptionsMaxWidth(OPTION_WIDTH)
        .sortOptions(false)
        .customSynopsis(
            "pyrocov [OPTIONS] FILE...                Summarise and merge LCOV or JaCoCo files",
            "       pyrocov [OPTIONS] OUT SCRIPT [ARGS...]   Run a Pyro script, and write its LCOV to OUT")
        .description(
            "", "FILE may be gzipped, or - for standard input. OUT may be - to print a summary.")
        .optionListHeading("%nOptions:%n")
        .footer(
            "",
            "Examples:",
            "  pyrocov coverage.lcov --exclude tests/",
            "  pyrocov coverage.lcov --diff main --show-missing --fail-under 90",
            "  pyrocov - tool.pyro input.txt",
            "",
            "Exit codes:",
            "  0  all is well",
            "  1  a threshold was missed",
            "  2  wrong usage, unreadable input or an unwritable report",
            "A script's own exit code is passed on.");
    for (Option option : Option.values()) {
      OptionSpec.Builder spec =
          OptionSpec.builder(option.names.split(" ")).description(option.help);
      if (option.takesValue()) {
        spec.paramLabel(option.label).type(option.takesPath() ? File.class : String.class);
      }
      command.addOption(spec.build());
    }
    return new CommandLine(command);
  }
}
