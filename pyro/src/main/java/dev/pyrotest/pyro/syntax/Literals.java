package dev.pyrotest.pyro.syntax;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;

/** Gives the values of number, rune and string tokens. */
final class Literals {
  private static final int MAX_FLOAT_LENGTH = 64;
  private static final int MAX_RUNE_LENGTH = "\\U00000000".length();

  private final Tokens tokens;
  private final byte[] bytes;

  Literals(Tokens tokens) {
    this.tokens = tokens;
    this.bytes = tokens.source().bytes();
  }

  /** The radix that {@code letter} selects after a leading zero. */
  static int radix(int letter) {
    return switch (letter) {
      case 'x', 'X' -> 16;
      case 'o', 'O' -> 8;
      case 'b', 'B' -> 2;
      default -> 10;
    };
  }

  /** How many hexadecimal digits belong to the escape that {@code letter} starts. */
  static int hexDigitsAfter(int letter) {
    return letter == 'x' ? 2 : letter == 'u' ? 4 : letter == 'U' ? 8 : 0;
  }

  long integer(Token token) {
    int radix = token.end() - token.start() > 1 ? radix(bytes[token.start() + 1]) : 10;
    return switch (radix) {
      case 16 -> integer(token, radix, "hex", 16);
      case 8 -> integer(token, radix, "octal", 22);
      case 2 -> integer(token, radix, "binary", 64);
      default -> integer(token, radix, "integer", 20);
    };
  }

  private long integer(Token token, int radix, String kind, int maxDigits) {
    String digits = digits(token, radix == 10 ? 0 : 2, kind, maxDigits);
    if (digits.isEmpty()) {
      throw tokens.error(token, "invalid " + kind + " literal (zero digits)");
    }
    try {
      return Long.parseLong(digits, radix);
    } catch (NumberFormatException e) {
      throw tokens.error(token, "invalid " + kind + " literal (out of range)");
    }
  }

  double real(Token token) {
    String text = digits(token, 0, "floating-point", MAX_FLOAT_LENGTH);
    int exponent = text.indexOf('e');
    String mantissa = exponent < 0 ? text : text.substring(0, exponent);
    // An exponent with a sign and no digits is ignored.
    boolean complete = Lexer.isDigit(text.charAt(text.length() - 1));
    double value = Double.parseDouble(complete ? text : mantissa);
    if (Double.isInfinite(value)
        || (value < Double.MIN_NORMAL && Double.parseDouble(mantissa) != 0)) {
      throw tokens.error(token, "invalid floating-point literal (out of range)");
    }
    return value;
  }

  private String digits(Token token, int prefix, String kind, int max) {
    String digits = Utf8.decode(bytes, token.start() + prefix, token.end()).replace("_", "");
    if (digits.length() > max) {
      throw tokens.error(token, "too many digits in " + kind + " literal (max: " + max + ")");
    }
    return digits;
  }

  int rune(Token token) {
    int written = token.end() - token.start() - 2;
    if (written == 0 || written > MAX_RUNE_LENGTH) {
      throw tokens.error(token, "invalid character literal");
    }
    byte[] encoded = text(token);
    int length = Utf8.sequenceLength(encoded, 0, encoded.length);
    if (length == 0) {
      throw tokens.error(token, "invalid character literal (not utf-8)");
    }
    if (length < encoded.length) {
      throw tokens.error(token, "invalid character literal (too many bytes)");
    }
    return Utf8.decode(encoded, 0, length).codePointAt(0);
  }

  /** What stands between the quotes of a string or rune. */
  byte[] text(Token token) {
    return token.kind() == Token.Kind.RAW_STRING
        ? Arrays.copyOfRange(bytes, token.start() + 1, token.end() - 1)
        : unescape(token.start() + 1, token.end() - 1);
  }

  /** Resolves the escapes in a range, which the lexer has checked. */
  byte[] unescape(int from, int to) {
    int at = from;
    while (at < to && bytes[at] != '\\') {
      at++;
    }
    if (at == to) {
      return Arrays.copyOfRange(bytes, from, to);
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream(to - from);
    out.write(bytes, from, at - from);
    while (at < to) {
      if (bytes[at] == '\\') {
        at = writeEscape(at + 1, out);
      } else {
        out.write(bytes[at++]);
      }
    }
    return out.toByteArray();
  }

  private int writeEscape(int at, ByteArrayOutputStream out) {
    byte letter = bytes[at];
    int end = at + 1 + hexDigitsAfter(letter);
    int code = 0;
    for (int i = at + 1; i < end; i++) {
      code = code * 16 + Character.digit(bytes[i], 16);
    }
    switch (letter) {
      case 'u', 'U' -> out.writeBytes(Utf8.encode(code));
      case 'x', '0' -> out.write(code);
      case 'b' -> out.write('\b');
      case 'e' -> out.write(0x1B);
      case 'n' -> out.write('\n');
      case 'r' -> out.write('\r');
      case 't' -> out.write('\t');
      // This escape keeps its backslash, for $fmt to see.
      case '{' -> out.write(bytes, at - 1, 2);
      default -> out.write(letter);
    }
    return end;
  }
}
