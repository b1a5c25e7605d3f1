package dev.pyrotest.pyro.internal.builtin;

import dev.pyrotest.pyro.runtime.Args;
import dev.pyrotest.pyro.runtime.Rune;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Type;
import org.jspecify.annotations.Nullable;

/** The superglobals that turn a value into a number or a rune. */
final class Conversions {
  private Conversions() {}

  static Object toInteger(Object value) {
    if (value instanceof Long) {
      return value;
    } else if (value instanceof Rune rune) {
      return rune.value();
    } else if (value instanceof Double number) {
      if (number >= -0x1p63 && number < 0x1p63) {
        return number.longValue();
      }
      throw Args.panic("$i64", "invalid argument, floating-point value is out-of-range");
    }
    return parsed("$i64", "integer", NumberParser.parseInteger(text("$i64", value)));
  }

  static Object toFloat(Object value) {
    if (value instanceof Double) {
      return value;
    } else if (value instanceof Long number) {
      return number.doubleValue();
    } else if (value instanceof Rune rune) {
      return (double) rune.value();
    }
    return parsed("$f64", "float", NumberParser.parseFloat(text("$f64", value)));
  }

  static Rune toRune(String function, Object value) {
    if (!(value instanceof Long number)) {
      throw Args.panic(function, "invalid argument: expected i64, got " + Type.nameOf(value));
    } else if (number >>> Integer.SIZE != 0) {
      throw Args.panic(function, "invalid argument, integer is out of range");
    }
    return new Rune(((Long) value).intValue());
  }

  private static byte[] text(String function, Object value) {
    if (value instanceof Str str) {
      return str.bytes();
    }
    throw Args.panic(function, "invalid argument");
  }

  private static Object parsed(String function, String noun, @Nullable Object number) {
    if (number == null) {
      throw Args.panic(function, "invalid argument, unable to parse string as " + noun);
    }
    return number;
  }
}
