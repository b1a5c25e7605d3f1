package dev.pyrotest.cli.internal;

import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;

/** Has picocli word the help and the completion script of both commands in one style. */
public final class CommandModel {
  private static final int WIDTH = 100;
  private static final int OPTION_WIDTH = 32;

  private CommandModel() {}

  /** Returns a command that has yet to be given its description and options. */
  public static CommandSpec named(String name) {
    CommandSpec command = CommandSpec.create().name(name);
    command.parser().separator(" ");
    command.usageMessage().width(WIDTH).longOptionsMaxWidth(OPTION_WIDTH).sortOptions(false);
    return command;
  }

  public static String help(CommandSpec command) {
    return new CommandLine(command).getUsageMessage(Ansi.OFF);
  }

  /** Returns a script for bash and zsh. What is not an option, the shell completes as a path. */
  public static String completion(CommandSpec command) {
    return AutoComplete.bash(command.name(), new CommandLine(command))
        .replace("compopt +o default", "compopt -o default");
  }
}
