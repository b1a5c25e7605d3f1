package dev.pyrotest.reporters.run;

import dev.pyrotest.reporters.run.Screen.Paint;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.Messages;
import dev.pyrotest.runner.event.TestResult;
import dev.pyrotest.support.UserText;
import java.util.Arrays;
import java.util.List;

/** Prints failures and captured output, indented under the line that names their test. */
final class FailureView {
  static final String INDENT = "    ";

  private final Screen screen;
  private final ConsoleOptions options;

  FailureView(Screen screen, ConsoleOptions options) {
    this.screen = screen;
    this.options = options;
  }

  void failures(String indent, List<Failure> failures) {
    for (Failure failure : failures) {
      List<String> message = split(failure.message());
      screen.println(indent + place(failure) + screen.paint(Paint.BOLD, message.get(0)));
      for (String line : message.subList(1, message.size())) {
        screen.println(indent + INDENT + line);
      }
      if (!failure.detail().isEmpty()) {
        for (String line : split(failure.detail())) {
          screen.println(
              line.isEmpty() ? "" : indent + INDENT + screen.paint(diffPaint(line), line));
        }
      }
      // A single frame only repeats the place of the message.
      if (options.fullTraces() || failure.frames().size() > 1) {
        for (String line : Messages.trace(failure, options.places()::show)) {
          screen.println(indent + INDENT + screen.paint(Paint.DIM, UserText.line(line)));
        }
      }
    }
  }

  /** Prints only the first line of each failure. */
  void headlines(String indent, List<Failure> failures) {
    for (Failure failure : failures) {
      screen.println(indent + place(failure) + split(failure.message()).get(0));
    }
  }

  void blockedTests(String indent, TestResult result) {
    if (!result.blockedTests().isEmpty()) {
      screen.println(indent + UserText.line(Messages.blocked(result)));
    }
  }

  void topLevelOutput(String output) {
    if (!output.isEmpty()) {
      screen.println(INDENT + screen.paint(Paint.DIM, "the file's top level printed:"));
      output(INDENT, output);
    }
  }

  /** The bar keeps a test's output from passing for a line of ours, or for a command to CI. */
  void output(String indent, String output) {
    if (!output.isEmpty()) {
      String bar = indent + screen.paint(Paint.DIM, "|");
      for (String line : split(output)) {
        screen.println(line.isEmpty() ? bar : bar + " " + line);
      }
    }
  }

  /** An assertion is about its whole line, but a panic or a syntax error has its own column. */
  private String place(Failure failure) {
    Location location = failure.location();
    boolean exact = failure.kind() == Failure.Kind.PANIC || failure.kind() == Failure.Kind.INVALID;
    String column =
        exact && location.line() > 0 && location.column() > 0 ? location.column() + ":" : "";
    return screen.paint(Paint.CYAN, UserText.line(options.places().show(location)) + ":" + column)
        + " ";
  }

  private static Paint diffPaint(String line) {
    return line.startsWith("- ") ? Paint.RED : line.startsWith("+ ") ? Paint.GREEN : Paint.PLAIN;
  }

  private static List<String> split(String text) {
    String clean = UserText.lines(text);
    int end = clean.length() - (clean.endsWith("\n") ? 1 : 0);
    return Arrays.asList(clean.substring(0, end).split("\n", -1));
  }
}
