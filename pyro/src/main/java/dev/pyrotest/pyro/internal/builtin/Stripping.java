package dev.pyrotest.pyro.internal.builtin;

import dev.pyrotest.pyro.runtime.Args;
import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.Str;
import java.nio.charset.StandardCharsets;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The methods of strings whose names start with {@code strip}. */
final class Stripping {
  private static final IntPredicate SPACE = CharClass::isSpace;

  /** The ends of a string that a method works on. */
  private enum Ends {
    FRONT,
    BACK,
    BOTH
  }

  private Stripping() {}

  static @Nullable Builtin find(String name) {
    return switch (name) {
      case "strip" -> Builtin.variadic(name, (vm, self, args) -> strip((Str) self, args));
      case "strip_ascii_ws" ->
          Builtin.of0(name, (vm, self) -> stripBytes((Str) self, SPACE, Ends.BOTH));
      case "strip_utf8_ws" ->
          Builtin.of0(
              name, (vm, self) -> stripRunes((Str) self, CharClass.UNICODE_SPACE::test, Ends.BOTH));
      case "strip_prefix" ->
          Builtin.of1(name, (vm, self, a) -> stripPrefix((Str) self, Args.str(a, name, "prefix")));
      case "strip_suffix" ->
          Builtin.of1(name, (vm, self, a) -> stripSuffix((Str) self, Args.str(a, name, "suffix")));
      case "strip_bytes" -> ofBytes(name, Ends.BOTH);
      case "strip_prefix_bytes" -> ofBytes(name, Ends.FRONT);
      case "strip_suffix_bytes" -> ofBytes(name, Ends.BACK);
      case "strip_runes" -> ofRunes(name, Ends.BOTH);
      case "strip_prefix_runes" -> ofRunes(name, Ends.FRONT);
      case "strip_suffix_runes" -> ofRunes(name, Ends.BACK);
      default -> null;
    };
  }

  private static Builtin ofBytes(String name, Ends ends) {
    return Builtin.of1(
        name,
        (vm, self, bytes) -> {
          if (ends == Ends.FRONT && !(bytes instanceof Str)) {
            // The reference has a comma here, where its other messages have a colon.
            throw new Panic(name + "(), invalid argument [bytes], expected a string");
          }
          return stripBytes((Str) self, anyByteOf(Args.str(bytes, name, "bytes")), ends);
        });
  }

  private static Builtin ofRunes(String name, Ends ends) {
    return Builtin.of1(
        name,
        (vm, self, argument) -> {
          Str runes = Args.str(argument, name, "runes");
          if (!Bytes.isUtf8(runes.bytes())) {
            throw Args.invalid(name, "runes", "not valid UTF-8");
          }
          String unwanted = runes.toString();
          return stripRunes((Str) self, rune -> unwanted.indexOf(rune) >= 0, ends);
        });
  }

  private static Str strip(Str self, Object[] args) {
    Args.count("strip", args, 0, 1);
    return stripBytes(
        self, args.length == 0 ? SPACE : anyByteOf(Args.str(args[0], "strip", "bytes")), Ends.BOTH);
  }

  private static IntPredicate anyByteOf(Str bytes) {
    String unwanted = new String(bytes.bytes(), StandardCharsets.ISO_8859_1);
    return b -> unwanted.indexOf(b) >= 0;
  }

  private static Str stripPrefix(Str self, Str prefix) {
    return StrMethods.startsWith(self, prefix) ? part(self, prefix.length(), self.length()) : self;
  }

  private static Str stripSuffix(Str self, Str suffix) {
    return StrMethods.endsWith(self, suffix)
        ? part(self, 0, self.length() - suffix.length())
        : self;
  }

  private static Str stripBytes(Str self, IntPredicate unwanted, Ends ends) {
    byte[] text = self.bytes();
    int from = 0;
    int to = text.length;
    while (ends != Ends.BACK && from < to && unwanted.test(text[from] & 0xFF)) {
      from++;
    }
    while (ends != Ends.FRONT && from < to && unwanted.test(text[to - 1] & 0xFF)) {
      to--;
    }
    return part(self, from, to);
  }

  /** Stops at bytes that are not UTF-8: no test holds for {@link Bytes#INVALID}. */
  private static Str stripRunes(Str self, IntPredicate unwanted, Ends ends) {
    byte[] text = self.bytes();
    int from = 0;
    int to = text.length;
    while (ends != Ends.BACK && from < to && unwanted.test(Bytes.runeAt(text, from))) {
      from += Bytes.width(Bytes.runeAt(text, from));
    }
    while (ends != Ends.FRONT && from < to && unwanted.test(Bytes.runeBefore(text, to))) {
      to -= Bytes.width(Bytes.runeBefore(text, to));
    }
    return part(self, from, to);
  }

  private static Str part(Str self, int from, int to) {
    return to - from == self.length() ? self : Str.copyOf(self.bytes(), from, to);
  }
}
