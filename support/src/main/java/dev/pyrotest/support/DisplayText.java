package dev.pyrotest.support;

import java.util.List;

/** Makes paths and names safe to show, and lines them up in columns. */
public final class DisplayText {
  private static final char CONTROL_PICTURES = '\u2400';

  private DisplayText() {}

  /** Replaces each control character with a visible symbol, so the text stays on its line. */
  public static String printable(String text) {
    char[] chars = null;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isISOControl(c)) {
        if (chars == null) {
          chars = text.toCharArray();
        }
        chars[i] = c < ' ' ? (char) (CONTROL_PICTURES + c) : '\uFFFD';
      }
    }
    return chars == null ? text : new String(chars);
  }

  /** Returns how many terminal columns the text takes. */
  public static int width(String text) {
    int width = 0;
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      if (c < 0x300) {
        width++;
      } else if (Character.getType(c) != Character.NON_SPACING_MARK) {
        width += isWide(c) ? 2 : 1;
      }
    }
    return width;
  }

  /** Returns a count with its noun, as in "1 file" and "2 files". */
  public static String count(long count, String noun) {
    return count
        + " "
        + noun
        + (count == 1 ? "" : noun.endsWith("s") || noun.endsWith("ch") ? "es" : "s");
  }

  /** Returns the first of some names and how many follow, as in "a.c and 2 more". */
  public static String firstAndMore(List<String> names) {
    return printable(names.get(0))
        + (names.size() > 1 ? " and " + (names.size() - 1) + " more" : "");
  }

  /** The main blocks of East Asian scripts, full-width forms and emoji. */
  private static boolean isWide(int c) {
    return (c >= 0x2E80 && c <= 0xA4CF)
        || (c >= 0xAC00 && c <= 0xD7A3)
        || (c >= 0xF900 && c <= 0xFAFF)
        || (c >= 0xFF00 && c <= 0xFF60)
        || (c >= 0x1F300 && c <= 0x1FAFF)
        || (c >= 0x20000 && c <= 0x3FFFD);
  }
}
