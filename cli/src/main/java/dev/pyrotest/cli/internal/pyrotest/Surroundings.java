package dev.pyrotest.cli.internal.pyrotest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pyrotest.pyro.system.UserEnvironment;
import dev.pyrotest.support.UserText;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;

/**
 * What the command is started in.
 *
 * @param terminal whether {@code out} is a terminal
 * @param command the path by which the user started the launcher
 */
public record Surroundings(
    Path directory,
    Map<String, String> environment,
    OutputStream out,
    OutputStream err,
    boolean terminal,
    String command) {
  /** Returns those of this process. The launcher passes on what Java cannot find out. */
  public static Surroundings ofProcess() {
    return new Surroundings(
        Path.of("").toAbsolutePath(),
        UserEnvironment.variables(),
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        Boolean.getBoolean("pyrotest.terminal"),
        System.getProperty("pyrotest.command", "pyrotest"));
  }

  /** Returns a variable's value, which is empty if it is not set. */
  String variable(String name) {
    return environment.getOrDefault(name, "");
  }

  /** Returns what the user types to start the command: its bare name if PATH leads to it. */
  String program() {
    int slash = command.lastIndexOf('/');
    if (slash > 0) {
      String path = ":" + variable("PATH") + ":";
      String folder = command.substring(0, slash);
      if (path.contains(":" + folder + ":") || path.contains(":" + folder + "/:")) {
        return command.substring(slash + 1);
      }
    }
    return command;
  }

  /** Prints a line to the error stream, after the command's name. */
  void say(String message) {
    try {
      err.write(UserText.inert("pyrotest: " + message + "\n").getBytes(UTF_8));
      err.flush();
    } catch (IOException nowhereLeftToSayIt) {
      // The exit code still tells.
    }
  }
}
