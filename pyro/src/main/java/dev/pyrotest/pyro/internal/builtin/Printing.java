package dev.pyrotest.pyro.internal.builtin;

import dev.pyrotest.pyro.internal.runtime.Panic;
import dev.pyrotest.pyro.internal.runtime.Vm;
import java.io.IOException;

/** Writes to the standard streams, for {@code echo} and the superglobals that print. */
final class Printing {
  private static final byte[] SPACE = {' '};
  private static final byte[] NEWLINE = {'\n'};

  /** Where to print. */
  enum Target {
    OUTPUT,
    ERROR
  }

  private Printing() {}

  static void echo(Vm vm, Object[] values) {
    boolean written = true;
    for (int i = 0; written && i < values.length; i++) {
      written =
          write(vm, Target.OUTPUT, Text.of(vm, values[i]).bytes())
              && (i == values.length - 1 || write(vm, Target.OUTPUT, SPACE));
    }
    if (!written || !write(vm, Target.OUTPUT, NEWLINE)) {
      throw new Panic("echo: failed to write to the standard output stream");
    }
  }

  /** Returns the number of bytes written. */
  static long print(Vm vm, String who, Target target, Object[] args) {
    return print(vm, who, target, Formats.message(vm, who, args, 0).bytes());
  }

  static long printLine(Vm vm, String who, Target target, Object[] args) {
    long count = args.length == 0 ? 0 : print(vm, who, target, args);
    return count + print(vm, who, target, NEWLINE);
  }

  private static long print(Vm vm, String who, Target target, byte[] bytes) {
    if (!write(vm, target, bytes)) {
      String name = target == Target.OUTPUT ? "output" : "error";
      throw new Panic(who + ": unable to write to the standard " + name + " stream");
    }
    return bytes.length;
  }

  private static boolean write(Vm vm, Target target, byte[] bytes) {
    try {
      (target == Target.OUTPUT ? vm.environment().stdout() : vm.environment().stderr())
          .write(bytes);
      return true;
    } catch (IOException e) {
      return false;
    }
  }
}
