package dev.pyrotest.pyro.internal.stdlib;

import dev.pyrotest.pyro.runtime.Args;
import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.Comparisons;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.PyroModule;
import dev.pyrotest.pyro.runtime.Type;
import dev.pyrotest.pyro.runtime.Vm;
import java.util.function.Supplier;

/** {@code std::json}. */
final class JsonModule {
  private JsonModule() {}

  /** A function whose second argument has a default. */
  private interface Body {
    Object call(Vm vm, Object value, Object option);
  }

  static void define(PyroModule module) {
    module.define(withDefault("to_json", 0L, JsonModule::toJson));
    module.define(
        withDefault(
            "from_json",
            false,
            (vm, text, strict) -> fromJson(vm, text, Comparisons.isTruthy(strict))));
    module.define(withDefault("format", 2L, JsonModule::format));
  }

  private static Builtin withDefault(String name, Object fallback, Body body) {
    return Builtin.ofN(
        name,
        Builtin.VARIADIC,
        (vm, self, args) -> {
          if (args.length < 1 || args.length > 2) {
            throw Args.panic(name, "expected 2 arguments, found " + args.length);
          }
          return body.call(vm, args[0], args.length == 2 ? args[1] : fallback);
        });
  }

  private static Object toJson(Vm vm, Object value, Object indent) {
    return prefixed(
        vm, "to_json(): ", () -> new JsonWriter(vm, indent, !indent.equals(0L)).write(value));
  }

  static Object fromJson(Vm vm, Object text, boolean strict) {
    byte[] bytes = Args.bytesOrNull(text);
    if (bytes == null) {
      throw Args.panic(
          "from_json", "invalid argument, expected a string or buffer: found " + Type.nameOf(text));
    } else if (bytes.length == 0) {
      throw Args.panic("from_json", "invalid argument, empty input");
    }
    return prefixed(vm, "from_json(): ", () -> new JsonReader(vm, bytes, strict).read());
  }

  private static Object format(Vm vm, Object text, Object indent) {
    Object value =
        prefixed(
            vm, "format(): argument [json] is not valid JSON: ", () -> fromJson(vm, text, false));
    return prefixed(vm, "format(): ", () -> new JsonWriter(vm, indent, true).write(value));
  }

  private static Object prefixed(Vm vm, String prefix, Supplier<Object> work) {
    try {
      return vm.protect(work);
    } catch (Panic panic) {
      throw new Panic(prefix + panic.text());
    }
  }
}
