package dev.pyrotest.pyro.internal.stdlib;

import dev.pyrotest.pyro.runtime.Args;
import dev.pyrotest.pyro.runtime.Err;
import dev.pyrotest.pyro.runtime.Instance;
import dev.pyrotest.pyro.runtime.Str;
import java.util.HexFormat;
import java.util.List;

/** Fills in one {@code URL} instance from its text, by cutting off one part after another. */
final class UrlParser {
  /** The fields of the class, in order. */
  static final List<String> PARTS =
      List.of("scheme", "username", "password", "host", "port", "path", "query", "fragment");

  private final Instance url;

  /** The {@link ByteText} that is yet to be parsed. */
  private String rest;

  UrlParser(Instance url, String text) {
    this.url = url;
    rest = text;
  }

  /** The instance, or an error value. */
  Object parse() {
    try {
      check(!rest.isEmpty(), "input is an empty string");
      if (!rest.startsWith("/")) {
        scheme();
        if (skip("//")) {
          authority();
        }
      }
      pathQueryAndFragment();
      return url;
    } catch (InvalidUrl invalid) {
      return new Err(Str.of("invalid url: " + invalid.getMessage()));
    }
  }

  private void scheme() {
    int length = lengthBefore(":");
    checkCharacters("scheme", length, "+-.");
    check(length < rest.length(), "failed to parse scheme, unexpected end of input");
    check(length > 0, "scheme is empty");
    take("scheme", length);
    skip(":");
  }

  private void authority() {
    boolean bracketBeforeHost = false;
    if (rest.startsWith("@", lengthBefore("@/?#"))) {
      bracketBeforeHost = lengthBefore("]") < lengthBefore("@");
      take("username", lengthBefore(":@"));
      if (skip(":")) {
        take("password", lengthBefore("@"));
      }
      skip("@");
    }
    if (skip("[")) {
      if (bracketBeforeHost) {
        // The reference takes the first ] of the whole text for the host's.
        throw Args.invalid("slice", "length", "expected a positive integer");
      }
      take("host", lengthBefore("]/?#"));
      check(skip("]"), "failed to parse host: missing ]");
    } else {
      int length = lengthBefore(":/?#");
      checkCharacters("host", length, "-.");
      take("host", length);
    }
    if (skip(":")) {
      int digits = 0;
      while (digits < rest.length() && rest.charAt(digits) >= '0' && rest.charAt(digits) <= '9') {
        digits++;
      }
      check(digits > 0, "empty port");
      take("port", digits);
    }
    check(
        lengthBefore("/?#") == 0,
        "path component must be empty or begin with / when an authority component is specified");
  }

  private void pathQueryAndFragment() {
    take("path", lengthBefore("?#"));
    if (skip("?")) {
      take("query", lengthBefore("#"));
    } else {
      check(!rest.contains("?"), "fragment-separator (#) cannot precede query-separator (?)");
    }
    if (skip("#")) {
      take("fragment", rest.length());
    }
  }

  private int lengthBefore(String delimiters) {
    int length = 0;
    while (length < rest.length() && delimiters.indexOf(rest.charAt(length)) < 0) {
      length++;
    }
    return length;
  }

  private void take(String part, int length) {
    url.fields[PARTS.indexOf(part)] = ByteText.toStr(rest.substring(0, length));
    rest = rest.substring(length);
  }

  private boolean skip(String prefix) {
    boolean found = rest.startsWith(prefix);
    rest = found ? rest.substring(prefix.length()) : rest;
    return found;
  }

  private void checkCharacters(String part, int length, String punctuation) {
    for (int i = 0; i < length; i++) {
      char c = rest.charAt(i);
      if ((c >= 0x80 || !Character.isLetterOrDigit(c)) && punctuation.indexOf(c) < 0) {
        throw new InvalidUrl(part + " contains invalid character: " + describe(c));
      }
    }
  }

  private static String describe(char c) {
    return switch (c) {
      case ' ' -> "space";
      case '\'' -> "single-quote";
      case '"' -> "double-quote";
      default ->
          c < ' ' || c >= 0x80
              ? "byte value 0x" + HexFormat.of().withUpperCase().toHexDigits((byte) c)
              : String.valueOf(c);
    };
  }

  private static void check(boolean valid, String problem) {
    if (!valid) {
      throw new InvalidUrl(problem);
    }
  }

  private static final class InvalidUrl extends RuntimeException {
    InvalidUrl(String problem) {
      super(problem, null, false, false);
    }
  }
}
