package dev.pyrotest.pyro.internal.builtin;

import dev.pyrotest.pyro.runtime.Args;
import dev.pyrotest.pyro.runtime.Buf;
import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.Rune;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Type;
import dev.pyrotest.pyro.runtime.Vm;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The methods of buffers, and {@code $buf}. */
final class BufMethods {
  static final String NAMES =
      """
      to_str as_str count get byte set write_byte write is_empty clear resize match slice as_hex
      contains""";

  private BufMethods() {}

  static @Nullable Builtin find(String name) {
    return switch (name) {
      case "count" -> Builtin.of0(name, (vm, self) -> (long) ((Buf) self).size);
      case "is_empty" -> Builtin.of0(name, (vm, self) -> ((Buf) self).size == 0);
      case "to_str" -> Builtin.of0(name, (vm, self) -> drain((Buf) self));
      case "as_str" -> Builtin.of0(name, (vm, self) -> ((Buf) self).toStr());
      case "as_hex" ->
          Builtin.of0(
              name, (vm, self) -> ValueText.hexEscaped(((Buf) self).bytes, ((Buf) self).size));
      case "get", "byte", "$get" -> Builtin.of1(name, (vm, self, index) -> get((Buf) self, index));
      case "set", "$set" ->
          Builtin.of2(name, (vm, self, index, value) -> set((Buf) self, index, value));
      case "write_byte" -> Builtin.of1(name, (vm, self, value) -> writeByte((Buf) self, value));
      case "write" -> Builtin.variadic(name, (vm, self, args) -> write(vm, (Buf) self, args));
      case "clear" -> Builtin.of0(name, (vm, self) -> clear((Buf) self));
      case "resize" -> Builtin.variadic(name, (vm, self, args) -> resize((Buf) self, args));
      case "match" ->
          Builtin.of2(name, (vm, self, target, index) -> match((Buf) self, target, index));
      case "slice" -> Builtin.variadic(name, (vm, self, args) -> slice((Buf) self, args));
      case "contains", "$contains" ->
          Builtin.of1(name, (vm, self, target) -> contains(vm, (Buf) self, target));
      default -> null;
    };
  }

  static Buf create(Object[] args) {
    return switch (args.length) {
      case 0 -> new Buf();
      case 1 -> new Buf(Args.str(args[0], "$buf", "content").bytes().clone());
      case 2 -> {
        long size = Args.natural(args[0], "$buf", "size");
        byte fill = fillValue(args[1], "$buf");
        if (size > Str.MAX_LENGTH) {
          throw Args.panic("$buf", "out of memory");
        }
        Buf buf = new Buf();
        buf.resize(size, fill);
        yield buf;
      }
      default -> throw Args.wrongCount("$buf", "0 or 2", args);
    };
  }

  private static Str drain(Buf buf) {
    Str content = buf.toStr();
    buf.clear();
    return content;
  }

  private static long get(Buf buf, Object index) {
    return buf.bytes[position(buf, index, "get")] & 0xFF;
  }

  private static Object set(Buf buf, Object index, Object value) {
    int position = position(buf, index, "set");
    buf.bytes[position] = toByte(value, "set", "value");
    return value;
  }

  private static int position(Buf buf, Object index, String method) {
    if (index instanceof Long number) {
      return Args.position(number, buf.size, method);
    }
    throw wrongType(method, "index", "expected i64, got ", index);
  }

  private static Object writeByte(Buf buf, Object value) {
    buf.add(toByte(value, "write_byte", "byte"));
    return Nil.NIL;
  }

  private static long write(Vm vm, Buf buf, Object[] args) {
    byte[] bytes = Formats.message(vm, "write()", args, 0).bytes();
    buf.add(bytes);
    return bytes.length;
  }

  private static Object clear(Buf buf) {
    buf.clear();
    return Nil.NIL;
  }

  /** A negative size is the number of bytes to cut off. */
  private static Object resize(Buf buf, Object[] args) {
    Args.count("resize", args, 1, 2);
    if (!(args[0] instanceof Long size)) {
      throw wrongType("resize", "new_size", "expected an i64, found ", args[0]);
    }
    byte fill = args.length == 1 ? 0 : fillValue(args[1], "resize");
    if (size < -buf.size) {
      throw Args.invalid("resize", "new_size", "out of range");
    }
    buf.resize(size < 0 ? buf.size + size : size, fill);
    return Nil.NIL;
  }

  private static boolean match(Buf buf, Object target, Object index) {
    byte[] wanted = Args.bytesOrNull(target);
    if (wanted == null) {
      throw Args.invalid("match", "target", "expected a string or buffer");
    }
    return Bytes.matches(buf.bytes, buf.size, Args.natural(index, "match", "index"), wanted);
  }

  private static Buf slice(Buf buf, Object[] args) {
    Slice slice = Slice.ofBytes(args, buf.size);
    return new Buf(Arrays.copyOfRange(buf.bytes, slice.from(), slice.to()));
  }

  private static boolean contains(Vm vm, Buf buf, Object target) {
    byte[] wanted = Args.bytesOrNull(target);
    if (wanted == null) {
      throw wrongType("contains", "target", "expected a string or buffer, found ", target);
    }
    return Bytes.indexOf(vm, buf.bytes, buf.size, 0, wanted) >= 0;
  }

  /** The value of an integer or rune from 0 to 255, and otherwise -1. */
  private static int byteValue(Object value) {
    long number = value instanceof Long n ? n : value instanceof Rune rune ? rune.value() : -1;
    return number >= 0 && number <= 0xFF ? (int) number : -1;
  }

  private static byte fillValue(Object value, String function) {
    if (byteValue(value) < 0) {
      throw Args.invalid(function, "fill_value", "expected an integer in the range [0,255]");
    }
    return (byte) byteValue(value);
  }

  private static byte toByte(Object value, String method, String parameter) {
    int number = byteValue(value);
    if (number < 0) {
      throw notAByte(value, method, parameter);
    }
    return (byte) number;
  }

  private static Panic notAByte(Object value, String method, String parameter) {
    if (value instanceof Long number) {
      return Args.invalid(method, parameter, Args.outOfRangeInteger(number));
    } else if (value instanceof Rune rune) {
      return Args.invalid(method, parameter, "rune (" + rune.bits() + ") is out of range");
    }
    return wrongType(method, parameter, "expected an i64 or rune, got ", value);
  }

  private static Panic wrongType(String method, String parameter, String lead, Object value) {
    return Args.invalid(method, parameter, lead + Type.nameOf(value));
  }
}
