package dev.pyrotest.pyro.internal.stdlib;

import dev.pyrotest.pyro.runtime.Str;
import java.nio.charset.StandardCharsets;

/** Pyro strings as Java strings of one character per byte, so that indexes and lengths agree. */
final class ByteText {
  private ByteText() {}

  static String of(Str string) {
    return new String(string.bytes(), StandardCharsets.ISO_8859_1);
  }

  static Str toStr(String text) {
    return Str.wrap(text.getBytes(StandardCharsets.ISO_8859_1));
  }
}
