package dev.pyrotest.pyro.internal.builtin;

import dev.pyrotest.pyro.runtime.Args;
import dev.pyrotest.pyro.runtime.Buf;
import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.Iter;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.Rune;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Vec;
import dev.pyrotest.pyro.runtime.Vm;
import org.jspecify.annotations.Nullable;

/** The methods of strings. */
final class StrMethods {
  static final String NAMES =
      """
      is_utf8 is_ascii iter byte bytes byte_count count is_empty rune runes rune_count
      to_ascii_upper to_ascii_lower to_lower starts_with ends_with strip_prefix strip_suffix
      strip_prefix_bytes strip_suffix_bytes strip_bytes strip_runes strip_prefix_runes
      strip_suffix_runes strip strip_ascii_ws strip_utf8_ws match replace index_of contains split
      split_on_ascii_ws to_hex slice join lines is_utf8_ws is_ascii_ws is_ascii_decimal
      is_ascii_octal is_ascii_hex is_ascii_alpha is_ascii_printable to_upper is_ws""";

  private StrMethods() {}

  static @Nullable Builtin find(String name) {
    return switch (name) {
      case "count", "byte_count" -> Builtin.of0(name, (vm, self) -> (long) bytes(self).length);
      case "is_empty" -> Builtin.of0(name, (vm, self) -> bytes(self).length == 0);
      case "byte" -> Builtin.of1(name, (vm, self, index) -> byteAt(bytes(self), index));
      case "rune" -> Builtin.of1(name, (vm, self, index) -> runeAt(bytes(self), index));
      case "rune_count" -> Builtin.of0(name, (vm, self) -> runeCount(bytes(self)));
      case "iter", "$iter" -> Builtin.of0(name, (vm, self) -> StrIterators.strings(bytes(self)));
      case "bytes" -> Builtin.of0(name, (vm, self) -> StrIterators.bytes(bytes(self)));
      case "runes" -> Builtin.of0(name, (vm, self) -> StrIterators.runes(bytes(self)));
      case "lines" -> Builtin.of0(name, (vm, self) -> StrIterators.lines(bytes(self)));
      case "to_ascii_upper", "to_upper" ->
          Builtin.of0(name, (vm, self) -> flipCase(bytes(self), 'a', 'z'));
      case "to_ascii_lower", "to_lower" ->
          Builtin.of0(name, (vm, self) -> flipCase(bytes(self), 'A', 'Z'));
      case "to_hex" ->
          Builtin.of0(name, (vm, self) -> ValueText.hexEscaped(bytes(self), bytes(self).length));
      case "starts_with" ->
          Builtin.of1(name, (vm, self, a) -> startsWith((Str) self, Args.str(a, name, "prefix")));
      case "ends_with" ->
          Builtin.of1(name, (vm, self, a) -> endsWith((Str) self, Args.str(a, name, "suffix")));
      case "match" -> Builtin.of2(name, (vm, self, a, b) -> match(bytes(self), a, b));
      case "contains", "$contains" ->
          Builtin.of1(name, (vm, self, a) -> contains(vm, bytes(self), a));
      case "index_of" -> Builtin.variadic(name, (vm, self, args) -> indexOf(vm, bytes(self), args));
      case "replace" -> Builtin.of2(name, (vm, self, a, b) -> replace(vm, (Str) self, a, b));
      case "slice" -> Builtin.variadic(name, (vm, self, args) -> slice(bytes(self), args));
      case "split" -> Builtin.variadic(name, (vm, self, args) -> split(vm, bytes(self), args));
      case "split_on_ascii_ws" -> Builtin.of0(name, (vm, self) -> words(bytes(self)));
      case "join" -> Builtin.of1(name, (vm, self, items) -> join(vm, (Str) self, items));
      default -> name.startsWith("strip") ? Stripping.find(name) : findTest(name);
    };
  }

  /** None of these tests holds for the empty string. */
  private static @Nullable Builtin findTest(String name) {
    return switch (name) {
      case "is_utf8" ->
          Builtin.of0(name, (vm, self) -> bytes(self).length > 0 && Bytes.isUtf8(bytes(self)));
      case "is_utf8_ws" ->
          Builtin.of0(
              name,
              (vm, self) ->
                  bytes(self).length > 0
                      && Bytes.allRunes(bytes(self), CharClass.UNICODE_SPACE::test));
      default -> {
        CharClass wanted = name.equals("is_ws") ? CharClass.SPACE : CharClass.ofAsciiTest(name);
        yield wanted == null ? null : Builtin.of0(name, (vm, self) -> wanted.covers(bytes(self)));
      }
    };
  }

  private static byte[] bytes(Object self) {
    return ((Str) self).bytes();
  }

  private static long byteAt(byte[] text, Object index) {
    return text[Args.index(index, text.length, "byte")] & 0xFF;
  }

  private static Rune runeAt(byte[] text, Object argument) {
    long index = Args.indexValue(argument, "rune");
    int at = 0;
    for (long seen = 0; seen <= index && at < text.length; seen++) {
      int rune = validRuneAt(text, at, "rune(): ");
      if (seen == index) {
        return new Rune(rune);
      }
      at += Bytes.width(rune);
    }
    throw Args.outOfRange("rune", index);
  }

  private static long runeCount(byte[] text) {
    long count = 0;
    for (int at = 0; at < text.length; at += Bytes.width(validRuneAt(text, at, "rune_count(): "))) {
      count++;
    }
    return count;
  }

  static int validRuneAt(byte[] text, int at, String panicPrefix) {
    int rune = Bytes.runeAt(text, at);
    if (rune == Bytes.INVALID) {
      throw new Panic(panicPrefix + "string contains invalid utf-8 at byte index " + at);
    }
    return rune;
  }

  private static Str flipCase(byte[] text, char first, char last) {
    byte[] flipped = new byte[text.length];
    for (int i = 0; i < text.length; i++) {
      byte b = text[i];
      flipped[i] = b >= first && b <= last ? (byte) (b ^ 0x20) : b;
    }
    return Str.wrap(flipped);
  }

  static boolean startsWith(Str text, Str prefix) {
    return Bytes.matches(text.bytes(), text.length(), 0, prefix.bytes());
  }

  static boolean endsWith(Str text, Str suffix) {
    return Bytes.matches(
        text.bytes(), text.length(), text.length() - suffix.length(), suffix.bytes());
  }

  private static boolean match(byte[] text, Object target, Object index) {
    byte[] wanted = Args.str(target, "match", "target").bytes();
    return Bytes.matches(text, text.length, Args.natural(index, "match", "index"), wanted);
  }

  private static boolean contains(Vm vm, byte[] text, Object target) {
    if ((target instanceof Rune rune ? rune.toStr() : target) instanceof Str wanted) {
      return Bytes.indexOf(vm, text, text.length, 0, wanted.bytes()) >= 0;
    }
    throw Args.invalid("contains", "target", "expected a string or char");
  }

  private static Object indexOf(Vm vm, byte[] text, Object[] args) {
    Args.count("index_of", args, 1, 2);
    byte[] target = Args.str(args[0], "index_of", "target").bytes();
    long from = args.length == 1 ? 0 : Args.integer(args[1], "index_of", "start_index");
    if (from < 0 || from > text.length) {
      throw Args.invalid("index_of", "start_index", "integer is out of range");
    }
    long found = Bytes.indexOf(vm, text, text.length, (int) from, target);
    return found < 0 ? vm.emptyErr : found;
  }

  private static Str replace(Vm vm, Str self, Object oldText, Object newText) {
    byte[] text = self.bytes();
    byte[] target = Args.str(oldText, "replace", "old").bytes();
    byte[] replacement = Args.str(newText, "replace", "new").bytes();
    int found = target.length == 0 ? -1 : Bytes.indexOf(vm, text, text.length, 0, target);
    if (found < 0) {
      return self;
    }
    Buf out = new Buf();
    out.reserve(text.length);
    int copied = 0;
    while (found >= 0) {
      out.add(text, copied, found);
      out.add(replacement);
      copied = found + target.length;
      found = Bytes.indexOf(vm, text, text.length, copied, target);
    }
    out.add(text, copied, text.length);
    return out.toStr();
  }

  private static Str slice(byte[] text, Object[] args) {
    Slice slice = Slice.ofBytes(args, text.length);
    return Str.copyOf(text, slice.from(), slice.to());
  }

  private static Vec split(Vm vm, byte[] text, Object[] args) {
    Args.count("split", args, 0, 1);
    if (args.length == 0) {
      return words(text);
    }
    byte[] separator = Args.str(args[0], "split", "sep").bytes();
    Vec parts = new Vec();
    int start = 0;
    int found = separator.length == 0 ? -1 : Bytes.indexOf(vm, text, text.length, 0, separator);
    while (found >= 0) {
      parts.add(Str.copyOf(text, start, found));
      start = found + separator.length;
      found = Bytes.indexOf(vm, text, text.length, start, separator);
    }
    parts.add(Str.copyOf(text, start, text.length));
    return parts;
  }

  /** A text without words has one, the empty string. */
  private static Vec words(byte[] text) {
    Vec words = new Vec();
    int start = 0;
    for (int at = 0; at <= text.length; at++) {
      if (at == text.length || CharClass.isSpace(text[at])) {
        if (at > start) {
          words.add(Str.copyOf(text, start, at));
        }
        start = at + 1;
      }
    }
    if (words.size == 0) {
      words.add(Str.EMPTY);
    }
    return words;
  }

  private static Str join(Vm vm, Str separator, Object iterable) {
    if (iterable instanceof Vec vec) {
      return Joining.join(vm, vec, separator);
    }
    Iter items =
        Iterators.ofArgument(
            vm,
            iterable,
            "join(): invalid argument [items], expected an iterable object",
            "join(): invalid argument [items], iterator has no :$next() method");
    return Joining.join(vm, items, separator);
  }
}
