package dev.pyrotest.cli.internal.pyrotest;

import dev.pyrotest.support.ChildProcess;
import dev.pyrotest.support.ProcessGroups;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Single keys from the terminal. Java cannot turn off its line editing, so {@code stty} does. */
final class Keyboard implements AutoCloseable {
  /**
   * Prints the terminal's settings, and changes them. A job in the background would be stopped for
   * that, so it first checks that its process group is the terminal's.
   */
  private static final String TAKE_KEYS =
      """
      set -- $(cut -d ' ' -f 5,8 /proc/$$/stat || ps -o pgid= -o tpgid= -p $$)
      [ "$1" = "${2-none}" ] && stty -g && stty -icanon -echo min 1
      """;

  private final String settings;

  private Keyboard(String settings) {
    this.settings = settings;
  }

  /**
   * Calls {@code keys} from a thread of its own. Returns null if the input is no terminal of ours.
   */
  static @Nullable Keyboard listen(IntConsumer keys) {
    String settings = shell(TAKE_KEYS, "");
    if (settings == null) {
      return null;
    }
    Thread reader = new Thread(() -> read(keys), "pyrotest-keys");
    reader.setDaemon(true);
    reader.start();
    return new Keyboard(settings);
  }

  private static void read(IntConsumer keys) {
    try {
      for (int key = System.in.read(); key >= 0; key = System.in.read()) {
        keys.accept(key);
      }
    } catch (IOException e) {
      // The terminal is gone, and its SIGHUP ends the watch.
    }
  }

  /** Returns what the script printed, or null if it failed. */
  private static @Nullable String shell(String script, String argument) {
    ProcessBuilder command =
        new ProcessBuilder(ProcessGroups.SHELL, "-c", script, "sh", argument)
            .redirectInput(ProcessBuilder.Redirect.INHERIT)
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    try (ChildProcess process = ChildProcess.plain(command)) {
      String printed = new String(process.output().readAllBytes(), StandardCharsets.US_ASCII);
      return process.exitCode() == 0 ? printed.strip() : null;
    } catch (IOException noShell) {
      return null;
    }
  }

  /** Gives the terminal its settings back. */
  @Override
  public void close() {
    shell("stty \"$1\"", settings);
  }
}
