package dev.pyrotest.pyro.internal.builtin;

import dev.pyrotest.pyro.internal.os.PyroFile;
import dev.pyrotest.pyro.internal.os.Terminals;
import dev.pyrotest.pyro.runtime.Args;
import dev.pyrotest.pyro.runtime.Buf;
import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.Iter;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.Rune;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Vm;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The methods of the file type. */
final class FileMethods {
  private FileMethods() {}

  /** The public methods, in the order of {@code $methods}. */
  static List<String> names() {
    return List.of(
        "close",
        "flush",
        "read",
        "read_string",
        "read_line",
        "read_bytes",
        "read_byte",
        "write",
        "write_byte",
        "lines",
        "tell",
        "seek_from_start",
        "seek_from_end",
        "seek_from_current",
        "is_terminal",
        "get_terminal_size");
  }

  static @Nullable Builtin find(String name) {
    return switch (name) {
      case "close", "$exit" -> Builtin.of0(name, (vm, self) -> close(vm, (PyroFile) self, name));
      case "flush" -> Builtin.of0(name, FileMethods::flush);
      case "read" -> Builtin.of0(name, (vm, self) -> readRest(vm, self, name));
      case "read_string" -> Builtin.of0(name, (vm, self) -> readRest(vm, self, name).toStr());
      case "read_line" -> Builtin.of0(name, (vm, self) -> lineOrNull(vm, open(self, name)));
      case "read_bytes" -> Builtin.of1(name, FileMethods::readBytes);
      case "read_byte" -> Builtin.of0(name, FileMethods::readByte);
      case "write" -> Builtin.ofN(name, Builtin.VARIADIC, FileMethods::write);
      case "write_byte" -> Builtin.of1(name, FileMethods::writeByte);
      case "lines" -> Builtin.of0(name, (vm, self) -> new Lines(open(self, name)));
      case "tell" -> Builtin.of0(name, (vm, self) -> open(self, name).tell());
      case "seek_from_start" -> seeker(name, PyroFile.Origin.START);
      case "seek_from_end" -> seeker(name, PyroFile.Origin.END);
      case "seek_from_current" -> seeker(name, PyroFile.Origin.CURRENT);
      case "is_terminal" -> Builtin.of0(name, (vm, self) -> ((PyroFile) self).terminal() != null);
      case "get_terminal_size" -> Builtin.of0(name, FileMethods::terminalSize);
      default -> null;
    };
  }

  private static PyroFile open(Object self, String method) {
    PyroFile file = (PyroFile) self;
    if (file.isClosed()) {
      throw new Panic(method + "(): file is closed");
    }
    return file;
  }

  private static Object close(Vm vm, PyroFile file, String method) {
    try {
      file.close(vm);
      return Nil.NIL;
    } catch (IOException e) {
      throw new Panic(method + "(): error closing file: " + e.getMessage());
    }
  }

  private static Object flush(Vm vm, Object self) {
    open(self, "flush").flush(vm);
    return Nil.NIL;
  }

  private static Buf readRest(Vm vm, Object self, String method) {
    try {
      return open(self, method).readRest(vm);
    } catch (IOException e) {
      throw new Panic(method + "(): error reading file");
    }
  }

  static Object lineOrNull(Vm vm, PyroFile file) {
    Str line = file.readLine(vm);
    return line == null ? Nil.NIL : line;
  }

  private static Object readBytes(Vm vm, Object self, Object count) {
    PyroFile file = open(self, "read_bytes");
    if (!(count instanceof Long limit) || limit < 0) {
      throw Args.invalid("read_bytes", "n", "expected a non-negative integer");
    }
    try {
      return file.read(vm, limit);
    } catch (IOException e) {
      throw new Panic("read_bytes(): I/O read error");
    }
  }

  private static Object readByte(Vm vm, Object self) {
    try {
      long value = open(self, "read_byte").readByte(vm);
      return value < 0 ? Nil.NIL : value;
    } catch (IOException e) {
      throw new Panic("read_byte(): I/O read error");
    }
  }

  private static Object write(Vm vm, Object self, Object[] args) {
    PyroFile file = open(self, "write");
    Args.atLeastOne("write", args);
    if (args.length > 1 && !(args[0] instanceof Str)) {
      // The misspelling is the reference's.
      throw new Panic("write(): invalid agument [format_string], expected a string");
    }
    byte[] bytes = Formats.message(vm, "$write()", args, 0).bytes();
    if (!file.write(vm, bytes, bytes.length)) {
      throw new Panic("write(): I/O write error");
    }
    return (long) bytes.length;
  }

  private static Object writeByte(Vm vm, Object self, Object value) {
    PyroFile file = open(self, "write_byte");
    long number =
        value instanceof Rune rune ? rune.value() : Args.integer(value, "write_byte", "byte");
    if (number < 0 || number > 255) {
      String kind = value instanceof Rune ? "char" : "integer";
      throw Args.invalid("write_byte", "byte", kind + " (" + (int) number + ") is out of range");
    }
    if (!file.write(vm, new byte[] {(byte) number}, 1)) {
      throw new Panic("write_byte(): I/O write error");
    }
    return Nil.NIL;
  }

  private static Builtin seeker(String name, PyroFile.Origin origin) {
    return Builtin.of1(
        name,
        (vm, self, offset) -> {
          PyroFile file = open(self, name);
          try {
            file.seek(vm, origin, Args.integer(offset, name, "offset"));
          } catch (IOException e) {
            throw new Panic(name + "(): file is not seekable to offset " + offset);
          }
          return file.tell();
        });
  }

  private static Object terminalSize(Vm vm, Object self) {
    String terminal = ((PyroFile) self).terminal();
    return terminal == null ? vm.emptyErr : Terminals.size(vm, terminal);
  }

  /** Once it has ended, it stays so even if the file grows. */
  private static final class Lines extends Iter {
    private final PyroFile file;
    private boolean ended;

    Lines(PyroFile file) {
      this.file = file;
    }

    @Override
    public Object next(Vm vm) {
      Str line = ended ? null : open(file, "lines").readLine(vm);
      ended = line == null;
      return line == null ? vm.emptyErr : line;
    }
  }
}
