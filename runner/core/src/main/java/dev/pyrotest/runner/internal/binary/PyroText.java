package dev.pyrotest.runner.internal.binary;

import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.syntax.Utf8;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Writes values as Pyro expressions, on one line and in ASCII. */
final class PyroText {
  /** Text that is an expression already. */
  record Code(String text) {}

  private PyroText() {}

  /** A string, bytes, number, bool or null; or a list, which becomes a vector. */
  static String of(@Nullable Object value) {
    if (value instanceof Code code) {
      return code.text();
    } else if (value instanceof byte[] bytes) {
      return quoted(bytes);
    } else if (value instanceof Str string) {
      return quoted(string.bytes());
    } else if (value instanceof String text) {
      return quoted(Utf8.encode(text));
    } else if (value instanceof List<?> items) {
      StringJoiner vector = new StringJoiner(", ", "[", "]");
      for (Object item : items) {
        vector.add(of(item));
      }
      return vector.toString();
    } else if (value instanceof Double real) {
      return "$f64(\"" + real + "\")";
    }
    // The smallest integer has no literal.
    return Long.valueOf(Long.MIN_VALUE).equals(value)
        ? "(~" + Long.MAX_VALUE + ")"
        : String.valueOf(value);
  }

  private static String quoted(byte[] bytes) {
    StringBuilder text = new StringBuilder(bytes.length + 2).append('"');
    for (byte b : bytes) {
      if (b < ' ' || b > '~' || b == '"' || b == '\\' || b == '$') {
        HexFormat.of().toHexDigits(text.append("\\x"), b);
      } else {
        text.append((char) b);
      }
    }
    return text.append('"').toString();
  }
}
