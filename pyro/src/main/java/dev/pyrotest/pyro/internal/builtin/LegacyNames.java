package dev.pyrotest.pyro.internal.builtin;

import dev.pyrotest.pyro.internal.os.OpenFiles;
import dev.pyrotest.pyro.internal.os.PyroFile;
import dev.pyrotest.pyro.runtime.Args;
import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.Type;
import dev.pyrotest.pyro.runtime.Vm;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The spellings of Pyro 0.8 that {@code --legacy-names} accepts, and the hints given without it.
 */
final class LegacyNames {
  private static final String NOT_CALLABLE = "value is not callable";
  private static final String ADVICE = ", or pass --legacy-names";

  /** By file descriptor. */
  private static final List<String> STREAMS = List.of("$stdin", "$stdout", "$stderr");

  private LegacyNames() {}

  static @Nullable Builtin find(String name) {
    return switch (name) {
      case "$char" -> Builtin.of1(name, (vm, self, a) -> Conversions.toRune(name, a));
      case "$is_char" -> TypeTests.ofType(name, Type.RUNE);
      case "$is_mod" -> TypeTests.ofType(name, Type.MODULE);
      default -> null;
    };
  }

  static Panic undefinedVariable(String name) {
    String text = "undefined variable '" + name + "'";
    String today =
        switch (name) {
          case "$char" -> "$rune";
          case "$is_char" -> "$is_rune";
          case "$is_mod" -> "$is_module";
          default -> null;
        };
    return today == null
        ? new Panic(text)
        : new Panic(text, name + " is Pyro 0.8's name: write " + today + ADVICE);
  }

  /** Calls what is no function. In Pyro 0.8, calling a standard stream got or replaced it. */
  static Object call(Vm vm, Object callee, Object[] args) {
    for (int descriptor = 0;
        callee instanceof PyroFile && descriptor < STREAMS.size();
        descriptor++) {
      if (callee.equals(vm.superglobal(STREAMS.get(descriptor)))) {
        return callStream(vm, descriptor, args);
      }
    }
    throw new Panic(NOT_CALLABLE);
  }

  private static Object callStream(Vm vm, int descriptor, Object[] args) {
    String name = STREAMS.get(descriptor);
    if (!vm.legacyNames()) {
      throw new Panic(
          NOT_CALLABLE,
          name + "() is Pyro 0.8's form: write " + name + " without the parentheses" + ADVICE);
    }
    Args.count(name, args, 0, 1);
    if (args.length == 0) {
      return OpenFiles.of(vm).standard(descriptor);
    } else if (args[0] instanceof PyroFile file) {
      OpenFiles.of(vm).replaceStandard(descriptor, file);
      return Nil.NIL;
    }
    throw Args.invalid(name, "arg", "expected a file");
  }
}
