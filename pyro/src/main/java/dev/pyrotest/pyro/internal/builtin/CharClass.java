package dev.pyrotest.pyro.internal.builtin;

import org.jspecify.annotations.Nullable;

/** The classes of character that strings and runes can be tested for. */
enum CharClass {
  ASCII,
  SPACE,
  DECIMAL,
  OCTAL,
  HEX,
  ALPHA,
  PRINTABLE,
  UNICODE_SPACE;

  /** The class that a method such as {@code is_ascii_hex} tests for, if it is one of those. */
  static @Nullable CharClass ofAsciiTest(String method) {
    return switch (method) {
      case "is_ascii" -> ASCII;
      case "is_ascii_ws" -> SPACE;
      case "is_ascii_decimal" -> DECIMAL;
      case "is_ascii_octal" -> OCTAL;
      case "is_ascii_hex" -> HEX;
      case "is_ascii_alpha" -> ALPHA;
      case "is_ascii_printable" -> PRINTABLE;
      default -> null;
    };
  }

  /** Tests a code point. A negative number, such as a byte past ASCII, is in no class. */
  boolean test(int c) {
    return switch (this) {
      case ASCII -> c >= 0 && c < 0x80;
      case SPACE -> isSpace(c);
      case DECIMAL -> c >= '0' && c <= '9';
      case OCTAL -> c >= '0' && c <= '7';
      case HEX -> (c >= '0' && c <= '9') || ((c | 0x20) >= 'a' && (c | 0x20) <= 'f');
      case ALPHA -> (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
      case PRINTABLE -> c >= ' ' && c <= '~';
      case UNICODE_SPACE -> isSpace(c) || c == 0x85 || (c > 0x85 && Character.isSpaceChar(c));
    };
  }

  static boolean isSpace(int c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
  }

  /** Whether there are bytes, and all of them are in this class. */
  boolean covers(byte[] bytes) {
    for (byte b : bytes) {
      if (!test(b)) {
        return false;
      }
    }
    return bytes.length > 0;
  }
}
