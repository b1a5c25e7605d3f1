package dev.pyrotest.pyro.internal.builtin;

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
