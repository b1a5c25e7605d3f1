package dev.pyrotest.support;

/** Makes names, messages and output, which can hold anything, fit for a report. */
public final class UserText {
  private static final char ESCAPE = 0x1b;
  private static final char REPLACEMENT = '\uFFFD';

  private UserText() {}

  /** Replaces each lone surrogate, which stands for a byte that was not UTF-8. */
  public static String wellFormed(String text) {
    char[] chars = null;
    int at = 0;
    while (at < text.length()) {
      int c = text.codePointAt(at);
      if (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE) {
        chars = chars == null ? text.toCharArray() : chars;
        chars[at] = REPLACEMENT;
      }
      at += Character.charCount(c);
    }
    return chars == null ? text : new String(chars);
  }

  /** Returns text that stays on one line and cannot steer a terminal. */
  public static String line(String text) {
    return DisplayText.printable(wellFormed(text))
        .replace('\uFFFE', REPLACEMENT)
        .replace('\uFFFF', REPLACEMENT);
  }

  /**
   * Returns text that is safe in a terminal and in XML. Line feeds and tabs stay, colour codes go,
   * and other control characters become visible symbols.
   */
  public static String lines(String text) {
    StringBuilder clean = new StringBuilder(text.length());
    int start = 0;
    int at = 0;
    while (at < text.length()) {
      char c = text.charAt(at);
      int sequence = c == ESCAPE ? escapeSequenceLength(text, at) : 0;
      if (c == '\n' || c == '\t') {
        clean.append(line(text.substring(start, at))).append(c);
        start = ++at;
      } else if (sequence > 0 || (c == '\r' && text.startsWith("\n", at + 1))) {
        clean.append(line(text.substring(start, at)));
        at += Math.max(1, sequence);
        start = at;
      } else {
        at++;
      }
    }
    return clean.append(line(text.substring(start))).toString();
  }

  /**
   * Breaks up what GitHub Actions would obey: {@code ##[} anywhere, and {@code ::} first in a line.
   */
  public static String inert(String text) {
    return text.contains("::") || text.contains("##[")
        ? text.replace("##[", "## [").replaceAll("(?m)^(\\h*)::", "$1| ::")
        : text;
  }

  /** Keeps about {@code limit} characters, half from each end, and says how many are missing. */
  public static String shorten(String text, int limit) {
    if (text.length() <= limit) {
      return text;
    }
    int half = limit / 2;
    return text.substring(0, half)
        + "\n[... "
        + (text.length() - 2 * half)
        + " characters left out ...]\n"
        + text.substring(text.length() - half);
  }

  /** Returns a time in seconds with three decimals, as in {@code 0.042}. */
  public static String seconds(long nanos) {
    long millis = (nanos + 500_000) / 1_000_000;
    return millis / 1000 + "." + Long.toString(1000 + millis % 1000).substring(1);
  }

  /** The length of the ANSI control sequence at {@code start}, or 0 if there is none. */
  private static int escapeSequenceLength(String text, int start) {
    if (!text.startsWith("[", start + 1)) {
      return 0;
    }
    int at = start + 2;
    while (at < text.length() && text.charAt(at) >= ' ' && text.charAt(at) < '@') {
      at++;
    }
    return at < text.length() && text.charAt(at) >= '@' && text.charAt(at) <= '~'
        ? at + 1 - start
        : 0;
  }
}
