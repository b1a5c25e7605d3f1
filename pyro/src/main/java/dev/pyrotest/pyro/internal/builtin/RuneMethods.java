package dev.pyrotest.pyro.internal.builtin;

import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.Rune;
import org.jspecify.annotations.Nullable;

/** The methods of runes. */
final class RuneMethods {
  static final String NAMES =
      """
      is_ascii is_ascii_ws is_unicode_ws is_ascii_decimal is_ascii_octal is_ascii_hex
      is_ascii_alpha is_ascii_printable""";

  private RuneMethods() {}

  static @Nullable Builtin find(String name) {
    CharClass wanted =
        name.equals("is_unicode_ws") ? CharClass.UNICODE_SPACE : CharClass.ofAsciiTest(name);
    return wanted == null
        ? null
        : Builtin.of0(name, (vm, self) -> wanted.test(((Rune) self).bits()));
  }
}
