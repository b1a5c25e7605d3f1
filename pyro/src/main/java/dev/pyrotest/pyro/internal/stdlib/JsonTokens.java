package dev.pyrotest.pyro.internal.stdlib;

import dev.pyrotest.pyro.runtime.Panic;
import java.util.HexFormat;

/** Splits JSON text into tokens, as leniently and as strictly as the reference does. */
final class JsonTokens {
  /** The kinds of token that are not one punctuation character, which is its own kind. */
  static final char END = 0;

  static final char STRING = '"';
  static final char NUMBER = '0';
  static final char NULL = 'n';
  static final char TRUE = 't';
  static final char FALSE = 'f';

  /** A token and its place in the text; that of a string includes its quotes. */
  record Token(char kind, int start, int end) {}

  private final byte[] text;
  private final boolean strict;
  private int at;

  JsonTokens(byte[] text, boolean strict) {
    this.text = text;
    this.strict = strict;
  }

  Token next() {
    skip(" \t\r\n");
    // Only one comment may stand between two tokens.
    if (take("//")) {
      if (strict) {
        throw new Panic("invalid comment, comments are not allowed in strict mode");
      }
      while (at < text.length && text[at] != '\n') {
        at++;
      }
      skip(" \t\r\n");
    }
    int start = at;
    char kind = at == text.length ? END : scan((char) (text[at] & 0xFF));
    return new Token(kind, start, at);
  }

  private char scan(char first) {
    if (first >= '0' && first <= '9') {
      skip("0123456789.e+-");
      return NUMBER;
    } else if (first == STRING) {
      scanString();
    } else if ("[]{}-,:".indexOf(first) >= 0) {
      at++;
    } else if (!take("null") && !take("true") && !take("false")) {
      String shown =
          first >= ' ' && first <= '{'
              ? String.valueOf(first)
              : "\\x" + HexFormat.of().withUpperCase().toHexDigits((byte) first);
      throw new Panic("unexpected character " + shown + " at byte index: " + at);
    }
    return first;
  }

  private void scanString() {
    int end = at + 1;
    while (end < text.length && text[end] != '"') {
      end += text[end] == '\\' ? 2 : 1;
    }
    if (end >= text.length) {
      throw new Panic("unterminated string: opened at byte index: " + at);
    }
    at = end + 1;
  }

  private void skip(String characters) {
    while (at < text.length && characters.indexOf(text[at]) >= 0) {
      at++;
    }
  }

  private boolean take(String word) {
    for (int i = 0; i < word.length(); i++) {
      if (at + i == text.length || text[at + i] != word.charAt(i)) {
        return false;
      }
    }
    at += word.length();
    return true;
  }
}
