package dev.pyrotest.pyro.internal.builtin;

import dev.pyrotest.pyro.runtime.Args;
import dev.pyrotest.pyro.runtime.Panic;

/** The part of a sequence that the arguments of {@code slice(start_index, length)} select. */
record Slice(int from, int to) {
  /** For strings and buffers, whose panics do not show the number at fault. */
  static Slice ofBytes(Object[] args, int size) {
    return of(args, size, false);
  }

  static Slice ofItems(Object[] args, int size) {
    return of(args, size, true);
  }

  private static Slice of(Object[] args, int size, boolean showNumber) {
    Args.count("slice", args, 1, 2);
    long start = Args.integer(args[0], "slice", "start_index");
    if (start > size || start < -size) {
      throw outOfRange("start_index", start, showNumber);
    }
    int from = (int) (start < 0 ? start + size : start);
    return new Slice(
        from, args.length == 1 ? size : from + length(args[1], size - from, showNumber));
  }

  private static int length(Object value, int available, boolean showNumber) {
    long length = Args.integer(value, "slice", "length");
    if (length < 0) {
      throw Args.invalid("slice", "length", "expected a positive integer");
    } else if (length > available) {
      throw outOfRange("length", length, showNumber);
    }
    return (int) length;
  }

  private static Panic outOfRange(String parameter, long value, boolean showNumber) {
    return Args.invalid(
        "slice", parameter, showNumber ? Args.outOfRangeInteger(value) : "out of range");
  }
}
