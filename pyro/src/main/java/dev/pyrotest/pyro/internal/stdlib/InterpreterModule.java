package dev.pyrotest.pyro.internal.stdlib;

import dev.pyrotest.pyro.runtime.Args;
import dev.pyrotest.pyro.runtime.Buf;
import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.Obj;
import dev.pyrotest.pyro.runtime.PyroModule;
import dev.pyrotest.pyro.runtime.PyroQueue;
import dev.pyrotest.pyro.runtime.Sequence;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Table;
import dev.pyrotest.pyro.runtime.Tup;
import dev.pyrotest.pyro.runtime.Type;
import dev.pyrotest.pyro.runtime.Vm;
import java.util.Locale;

/** {@code std::pyro}. Its memory is the JVM's heap, which all interpreters in a process share. */
final class InterpreterModule {
  private static final long VALUE_BYTES = 16;

  private InterpreterModule() {}

  static void define(Vm owner, PyroModule module) {
    module.define("version_tuple", new Tup(0L, 24L, 1L, Str.EMPTY, Str.of("release")), true);
    module.define("version_string", Str.of("Pyro v0.24.1 (release)"), true);
    module.define("module_cache", owner.loader().moduleCache(), true);
    module.define(Builtin.of0("memory", (vm, self) -> memory()));
    module.define(Builtin.of0("gc", (vm, self) -> collectGarbage()));
    module.define(Builtin.of1("sizeof", (vm, self, value) -> sizeOf(value)));
    module.define(Builtin.of1("address", (vm, self, value) -> address(vm, value)));
    module.define(Builtin.of0("path", (vm, self) -> executable()));
    module.define(Builtin.of1("load_embedded_file", (vm, self, path) -> embeddedFile(path)));
  }

  private static long memory() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  private static Object collectGarbage() {
    System.gc();
    return Nil.NIL;
  }

  /** The size in the reference of a value that has grown to its content one item at a time. */
  private static long sizeOf(Object value) {
    if (value instanceof Sequence sequence) {
      return 56 + VALUE_BYTES * (sequence.size == 1 ? 1 : capacity(sequence.size));
    } else if (value instanceof Tup tup) {
      return 32 + VALUE_BYTES * tup.items().length;
    } else if (value instanceof Table table) {
      return 96 + 2 * VALUE_BYTES * capacity(table.size()) + 8 * capacity(2L * table.size());
    } else if (value instanceof PyroQueue queue) {
      return 48 + (VALUE_BYTES + 8) * queue.size();
    } else if (value instanceof Buf buf) {
      return 48 + capacity(buf.size);
    } else if (value instanceof Obj) {
      throw Args.panic("sizeof", "not implemented for type: " + Type.nameOf(value));
    }
    return VALUE_BYTES;
  }

  private static long capacity(long count) {
    return count == 0 ? 0 : Math.max(8, Long.highestOneBit(2 * count - 1));
  }

  /** Equal strings are one object in the reference. */
  private static Object address(Vm vm, Object value) {
    if (!(value instanceof Obj)) {
      return vm.emptyErr;
    }
    long identity = value instanceof Str str ? str.hash() : System.identityHashCode(value);
    return Str.of("0x" + Long.toHexString(identity << 4).toUpperCase(Locale.ROOT));
  }

  private static Str executable() {
    return Str.of(
        ProcessHandle.current()
            .info()
            .command()
            .orElseThrow(() -> Args.panic("path", "failed to resolve executable path")));
  }

  private static Buf embeddedFile(Object path) {
    if (!(path instanceof Str)) {
      throw Args.panic(
          "load_embedded_file", "expected string argument, found " + Type.nameOf(path));
    }
    byte[] content = StandardLibrary.embeddedFile(path.toString());
    if (content == null) {
      throw Args.panic("load_embedded_file", "failed to load file: " + path);
    }
    return new Buf(content);
  }
}
