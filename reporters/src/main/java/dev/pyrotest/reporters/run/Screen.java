package dev.pyrotest.reporters.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pyrotest.support.UserText;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * The console's stream, in UTF-8. It buffers until {@link #flush()}, paints if colour is on, and on
 * a terminal keeps one status line below the text.
 */
public final class Screen {
  /** The ANSI styles in use. */
  public enum Paint {
    PLAIN("0"),
    BOLD("1"),
    DIM("2"),
    RED("31"),
    GREEN("32"),
    YELLOW("33"),
    CYAN("36"),
    BOLD_RED("1;31"),
    BOLD_GREEN("1;32");

    private final String code;

    Paint(String code) {
      this.code = code;
    }
  }

  private static final String CSI = "\u001b[";
  private static final String ERASE_LINE = "\r" + CSI + "K";
  private static final int BUFFER_CHARS = 1 << 15;

  private final OutputStream out;
  private final boolean colour;
  private final boolean live;
  private final StringBuilder buffer = new StringBuilder();
  private boolean statusShown;
  private @Nullable IOException error;

  /** Creates a screen, which shows a status line only if {@code live}. */
  public Screen(OutputStream out, boolean colour, boolean live) {
    this.out = out;
    this.colour = colour;
    this.live = live;
  }

  /** Adds text that is safe to show, and ends its own lines. */
  public void print(String text) {
    printRaw(UserText.inert(text));
  }

  /** Adds text that CI may take for a command. */
  void printRaw(String text) {
    eraseStatus();
    buffer.append(text);
    if (buffer.length() > BUFFER_CHARS) {
      flush();
    }
  }

  public void println(String line) {
    print(line + "\n");
  }

  /** Writes what is buffered. After an error nothing more is written. */
  public void flush() {
    if (error == null && !buffer.isEmpty()) {
      try {
        out.write(buffer.toString().getBytes(UTF_8));
        out.flush();
      } catch (IOException e) {
        error = e;
      }
    }
    buffer.setLength(0);
  }

  /** Returns why text was lost, or null if none was. */
  public @Nullable IOException error() {
    return error;
  }

  public String paint(Paint paint, String text) {
    return colour && paint != Paint.PLAIN ? CSI + paint.code + "m" + text + CSI + "0m" : text;
  }

  /** Empties the terminal's window. What has scrolled out of it stays. */
  public void clear() {
    printRaw(CSI + "H" + CSI + "2J");
  }

  /** Whether the text goes to a terminal. */
  public boolean isLive() {
    return live;
  }

  /** Replaces the status line. Wrapping is off meanwhile, so it takes one row at any width. */
  public void status(String line) {
    eraseStatus();
    buffer.append(CSI + "?7l").append(line).append(CSI + "?7h");
    statusShown = true;
  }

  void eraseStatus() {
    if (statusShown) {
      buffer.append(ERASE_LINE);
      statusShown = false;
    }
  }
}
