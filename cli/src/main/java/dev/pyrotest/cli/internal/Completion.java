package dev.pyrotest.cli.internal;

import picocli.AutoComplete;
import picocli.CommandLine;

/** The answer to {@code --completion}. */
public final class Completion {
  private Completion() {}

  /** Returns a script for bash and zsh. What is not an option, the shell completes as a path. */
  public static String script(CommandLine command) {
    return AutoComplete.bash(command.getCommandName(), command)
        .replace("compopt +o default", "compopt -o default");
  }
}
