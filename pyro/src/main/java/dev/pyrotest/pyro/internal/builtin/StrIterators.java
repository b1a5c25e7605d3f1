package dev.pyrotest.pyro.internal.builtin;

import dev.pyrotest.pyro.runtime.Iter;
import dev.pyrotest.pyro.runtime.Rune;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Vm;

/** The ways to iterate over a string. */
final class StrIterators {
  private StrIterators() {}

  /** Each byte as a string. */
  static Iter strings(byte[] text) {
    return new Iter() {
      private int at;

      @Override
      public Object next(Vm vm) {
        return at < text.length ? Str.ofByte(text[at++]) : vm.emptyErr;
      }
    };
  }

  static Iter bytes(byte[] text) {
    return new Iter() {
      private int at;

      @Override
      public Object next(Vm vm) {
        return at < text.length ? Long.valueOf(text[at++] & 0xFF) : vm.emptyErr;
      }
    };
  }

  static Iter runes(byte[] text) {
    return new Iter() {
      private int at;

      @Override
      public Object next(Vm vm) {
        if (at == text.length) {
          return vm.emptyErr;
        }
        int rune = StrMethods.validRuneAt(text, at, "");
        at += Bytes.width(rune);
        return new Rune(rune);
      }
    };
  }

  /** Each line without its LF or CRLF. */
  static Iter lines(byte[] text) {
    return new Iter() {
      private int start;

      @Override
      public Object next(Vm vm) {
        if (start >= text.length) {
          return vm.emptyErr;
        }
        int end = start;
        while (end < text.length && text[end] != '\n') {
          end++;
        }
        boolean crlf = end < text.length && end > start && text[end - 1] == '\r';
        Str line = Str.copyOf(text, start, crlf ? end - 1 : end);
        start = end + 1;
        return line;
      }
    };
  }
}
