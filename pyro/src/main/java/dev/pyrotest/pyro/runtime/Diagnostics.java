package dev.pyrotest.pyro.runtime;

import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.SyntaxError;
import dev.pyrotest.pyro.syntax.Utf8;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Words a panic or a syntax error for the program's author. */
public final class Diagnostics {
  /** A longer source line is cut down to the part around the column. */
  private static final int MAX_EXCERPT = 160;

  private Diagnostics() {}

  /** The place, the cause and the source line, without a final line break. */
  public static String describe(SyntaxError error) {
    return located(error.source(), error.offset(), "syntax error: " + error.getMessage());
  }

  /** The place, the cause, the source line and the stack trace, without a final line break. */
  public static String describe(Unwind unwind) {
    List<Frame> frames = unwind.trace().frames();
    String cause = (unwind instanceof Panic ? "panic: " : "") + unwind.getMessage();
    String head;
    if (unwind instanceof Panic panic && panic.syntaxError() != null) {
      head = describe(panic.syntaxError());
    } else {
      head =
          frames.isEmpty() ? cause : located(frames.get(0).source(), frames.get(0).offset(), cause);
    }
    return frames.isEmpty() ? head : head + "\nstack trace:\n" + describe(unwind.trace());
  }

  /** One indented line per frame, without a final line break. */
  public static String describe(Trace trace) {
    List<String> lines = new ArrayList<>();
    for (Frame frame : trace.frames()) {
      if (lines.size() == Trace.KEPT_AT_EACH_END && trace.omitted() > 0) {
        lines.add("    ... " + trace.omitted() + " more calls");
      }
      lines.add("    at " + frame.name() + " (" + place(frame.source(), frame.offset()) + ")");
    }
    return String.join("\n", lines);
  }

  /** Writes {@link #describe(Unwind)} to the program's standard error, after its pending output. */
  public static void print(Vm vm, Unwind unwind) {
    try {
      vm.environment().stdout().flush();
    } catch (IOException ignored) {
      // The panic matters more than the output that was lost.
    }
    try {
      vm.environment().stderr().write(Utf8.encode(describe(unwind) + "\n"));
      vm.environment().stderr().flush();
    } catch (IOException ignored) {
      // There is nowhere left to report to; the exit code still tells.
    }
  }

  /** The source line with a caret under the byte at {@code offset}, as two indented lines. */
  public static String excerpt(Source source, int offset) {
    int line = source.line(offset);
    String text = source.lineText(line);
    int column = Math.min(source.column(offset) - 1, text.codePointCount(0, text.length()));
    int at = text.offsetByCodePoints(0, column);
    int from = text.length() <= MAX_EXCERPT ? 0 : Math.max(0, at - MAX_EXCERPT / 2);
    int to = Math.min(text.length(), from + MAX_EXCERPT);
    String before = (from > 0 ? "..." : "") + text.substring(from, at);
    StringBuilder padding = new StringBuilder();
    for (int i = 0; i < before.length(); i = before.offsetByCodePoints(i, 1)) {
      padding.append(before.charAt(i) == '\t' ? '\t' : ' ');
    }
    String number = "    " + line;
    String shown = before + text.substring(at, to) + (to < text.length() ? "..." : "");
    return number + " | " + shown + "\n" + " ".repeat(number.length()) + " | " + padding + "^";
  }

  private static String located(Source source, int offset, String cause) {
    return place(source, offset) + ": " + cause + "\n" + excerpt(source, offset);
  }

  private static String place(Source source, int offset) {
    return source.name() + ":" + source.line(offset) + ":" + source.column(offset);
  }
}
