package dev.pyrotest.cli.internal.pyrocov;

import dev.pyrotest.cli.internal.CommandModel;
import java.io.File;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The help and the completion script, which picocli words from the table of options. */
final class Usage {

  private Usage() {}

  static String help() {
    return CommandModel.help(command());
  }

  static String completion() {
    return CommandModel.completion(command());
  }

  private static CommandSpec command() {
    CommandSpec command = CommandModel.named("pyrocov");
    command
        .usageMessage()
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
    return command;
  }
}
