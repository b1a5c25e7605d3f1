package dev.pyrotest.pyro.runtime;

import dev.pyrotest.pyro.syntax.Utf8;

/** A rune. Its value is an unsigned 32-bit number, which need not be a Unicode code point. */
public record Rune(int bits) {
  public long value() {
    return Integer.toUnsignedLong(bits);
  }

  public Str toStr() {
    return bits >= 0 && bits < 0x80 ? Str.ofByte((byte) bits) : Str.wrap(Utf8.encode(bits));
  }
}
