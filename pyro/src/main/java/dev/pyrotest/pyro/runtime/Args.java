package dev.pyrotest.pyro.runtime;

import org.jspecify.annotations.Nullable;

/** Checks the arguments of a builtin, with panics worded as the reference's are. */
public final class Args {
  private Args() {}

  /** Requires from {@code min} to {@code max} arguments, where the two differ. */
  public static void count(String function, Object[] args, int min, int max) {
    if (args.length < min || args.length > max) {
      throw wrongCount(function, alternatives(min, max), args);
    }
  }

  public static void atLeastOne(String function, Object[] args) {
    if (args.length == 0) {
      throw wrongCount(function, "1 or more", args);
    }
  }

  private static String alternatives(int min, int max) {
    StringBuilder counts = new StringBuilder();
    for (int count = min; count < max; count++) {
      counts.append(count).append(max - min > 1 ? ", " : " ");
    }
    return counts + "or " + max;
  }

  public static Panic wrongCount(String function, String expected, Object[] args) {
    return panic(function, "expected " + expected + " arguments, found " + args.length);
  }

  public static Str str(Object value, String function, String parameter) {
    if (value instanceof Str str) {
      return str;
    }
    throw invalid(function, parameter, "expected a string");
  }

  public static long integer(Object value, String function, String parameter) {
    if (value instanceof Long number) {
      return number;
    }
    throw invalid(function, parameter, "expected an integer");
  }

  /** An integer that is zero or more. */
  public static long natural(Object value, String function, String parameter) {
    if (value instanceof Long number && number >= 0) {
      return number;
    }
    throw invalid(function, parameter, "expected a positive integer");
  }

  /** The content of a string or a buffer, which callers must not change; otherwise null. */
  public static byte @Nullable [] bytesOrNull(Object value) {
    if (value instanceof Str str) {
      return str.bytes();
    }
    return value instanceof Buf buf ? buf.toArray() : null;
  }

  /** An index into {@code size} items, which counts from the end if it is negative. */
  public static int index(Object value, int size, String function) {
    return position(indexValue(value, function), size, function);
  }

  public static long indexValue(Object value, String function) {
    if (value instanceof Long index) {
      return index;
    }
    throw notAnIndex(value, function);
  }

  public static int position(long index, int size, String function) {
    long position = index < 0 ? index + size : index;
    if (position < 0 || position >= size) {
      throw outOfRange(function, position);
    }
    return (int) position;
  }

  private static Panic notAnIndex(Object value, String function) {
    return invalid(function, "index", "type '" + Type.nameOf(value) + "', expected 'i64'");
  }

  public static Panic outOfRange(String function, long index) {
    return panic(function, "index " + index + " is out of range");
  }

  /** How a message shows an integer that the reference cuts to 32 bits there. */
  public static String outOfRangeInteger(long value) {
    return "integer (" + (int) value + ") is out of range";
  }

  public static Panic invalid(String function, String parameter, String problem) {
    return panic(function, "invalid argument [" + parameter + "], " + problem);
  }

  public static Panic panic(String function, String problem) {
    return new Panic(function + "(): " + problem);
  }
}
