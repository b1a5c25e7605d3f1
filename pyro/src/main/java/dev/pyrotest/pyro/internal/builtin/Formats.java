package dev.pyrotest.pyro.internal.builtin;

import dev.pyrotest.pyro.runtime.Buf;
import dev.pyrotest.pyro.runtime.Callable;
import dev.pyrotest.pyro.runtime.Members;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.Rune;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Type;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.syntax.Utf8;

/** Fills in format strings, and applies format specifiers. {@code who} starts each panic. */
public final class Formats {
  private static final int MAX_ARGUMENTS = 32;

  /** The longest index, and the longest specifier, in a format string's placeholder. */
  private static final int MAX_FIELD = 15;

  private static final int MAX_SPECIFIER = 16;

  private Formats() {}

  /**
   * The text that the arguments of a function like {@code $print} stand for, starting at {@code
   * from}: one value's string form, or a format string filled in with those after it.
   */
  public static Str message(Vm vm, String who, Object[] args, int from) {
    return args.length == from + 1 ? ValueText.of(vm, args[from]) : fill(vm, who, args, from);
  }

  /** Fills in the format string {@code args[from]} with the arguments after it. */
  static Str fill(Vm vm, String who, Object[] args, int from) {
    if (args.length <= from) {
      throw panic(who, "expected 1 or more arguments, found 0");
    } else if (args[from] instanceof Str template) {
      return format(vm, who, template, args, from + 1);
    }
    throw panic(who, "invalid argument [format_string], expected a string");
  }

  /** Fills in {@code template} with the arguments that start at {@code from}. */
  public static Str format(Vm vm, String who, Str template, Object[] args, int from) {
    int count = args.length - from;
    if (count > MAX_ARGUMENTS) {
      throw panic(who, "too many arguments to format (max: " + MAX_ARGUMENTS + ")");
    }
    byte[] text = template.bytes();
    Buf out = new Buf();
    int nextUnnumbered = 0;
    int at = 0;
    for (int open = find(text, '{', 0); open < text.length; open = find(text, '{', at)) {
      if (open > at && text[open - 1] == '\\') {
        out.add(text, at, open - 1);
        out.add((byte) '{');
        at = open + 1;
        continue;
      }
      out.add(text, at, open);
      int indexEnd = endOfIndex(who, text, open + 1);
      int close = endOfPlaceholder(who, text, indexEnd);
      int index =
          indexEnd == open + 1 ? nextUnnumbered++ : index(who, text, open + 1, indexEnd, count);
      if (index >= count) {
        throw panic(who, "not enough arguments for format string");
      }
      Object value = args[from + index];
      Str formatted =
          close > indexEnd + 1
              ? apply(vm, who, value, Utf8.decode(text, indexEnd + 1, close))
              : ValueText.of(vm, value);
      out.add(formatted.bytes());
      at = close + 1;
    }
    out.add(text, at, text.length);
    return out.toStr();
  }

  /** Where the next {@code wanted} is, or the end of the text. */
  private static int find(byte[] text, char wanted, int from) {
    int at = from;
    while (at < text.length && text[at] != wanted) {
      at++;
    }
    return at;
  }

  private static int endOfIndex(String who, byte[] text, int start) {
    int end = start;
    while (end < text.length && text[end] >= '0' && text[end] <= '9') {
      end++;
    }
    if (end - start > MAX_FIELD) {
      throw panic(who, "index is too long (max: " + MAX_FIELD + " bytes)");
    }
    return end;
  }

  private static int endOfPlaceholder(String who, byte[] text, int indexEnd) {
    boolean specified = indexEnd < text.length && text[indexEnd] == ':';
    int close = specified ? find(text, '}', indexEnd) : indexEnd;
    if (close - indexEnd - 1 > MAX_FIELD) {
      throw panic(who, "format specifier is too long (max: " + MAX_FIELD + " bytes)");
    } else if (close == text.length) {
      throw panic(who, "unterminated placeholder in format string, expected '}'");
    } else if (text[close] != '}') {
      throw panic(who, "invalid placeholder in format string");
    }
    return close;
  }

  private static int index(String who, byte[] text, int start, int end, int count) {
    String digits = Utf8.decode(text, start, end);
    long index = Long.parseLong(digits);
    if (index >= count) {
      throw panic(who, "invalid index '" + digits + "'");
    }
    return (int) index;
  }

  /** Formats one value. */
  static Str apply(Vm vm, String who, Object value, String specifier) {
    if (specifier.equals("?")) {
      return ValueText.debug(vm, value);
    } else if (specifier.equals("??")) {
      return Str.of(Type.nameOf(value));
    } else if (value instanceof Long number) {
      return Str.of(parse(who, "i64", specifier, "doxX").format(number, true));
    } else if (value instanceof Double number) {
      return Str.of(parse(who, "f64", specifier, "aAeEfFgG").format(number));
    } else if (value instanceof Rune rune) {
      return Str.of(parse(who, "char", specifier, "doxX").format(rune.value(), false));
    } else if (value instanceof Str str) {
      return pad(who, str, specifier);
    }
    Callable method = Members.findMethod(vm, value, "$fmt");
    if (method == null) {
      throw panic(who, "type '" + Type.nameOf(value) + "' does not support formatting");
    }
    return ValueText.of(vm, method.call1(vm, value, Str.of(specifier)));
  }

  private static NumberFormat parse(String who, String type, String specifier, String conversions) {
    NumberFormat format = new NumberFormat(specifier);
    if (specifier.length() > MAX_SPECIFIER || !format.isOneOf(conversions)) {
      throw invalidSpecifier(who, type, specifier);
    }
    return format;
  }

  /** A string's specifier is a width in bytes, negative to align it left. */
  private static Str pad(String who, Str str, String specifier) {
    boolean left = specifier.startsWith("-");
    String digits = left ? specifier.substring(1) : specifier;
    if (specifier.length() > MAX_SPECIFIER || !CharClass.DECIMAL.covers(Utf8.encode(digits))) {
      throw invalidSpecifier(who, "str", specifier);
    }
    long width = Long.parseLong(digits);
    if (width > Str.MAX_LENGTH) {
      throw panic(who, "out of memory");
    }
    Str padding = Str.ofByte((byte) ' ').repeat(Math.max(0, width - str.length()));
    return left ? str.concat(padding) : padding.concat(str);
  }

  private static Panic invalidSpecifier(String who, String type, String specifier) {
    String problem =
        Utf8.encode(specifier).length > MAX_SPECIFIER
            ? "too long (max: " + MAX_SPECIFIER + ")"
            : "'" + specifier + "'";
    return panic(who, "invalid format specifier for type '" + type + "': " + problem);
  }

  private static Panic panic(String who, String problem) {
    return new Panic(who + ": " + problem);
  }
}
