package dev.pyrotest.pyro.internal.builtin;

import dev.pyrotest.pyro.internal.os.OpenFiles;
import dev.pyrotest.pyro.internal.os.PyroFile;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Vm;

/** Writes to a standard stream, for {@code echo} and the superglobals that print. */
enum Printer {
  OUTPUT("output"),
  ERROR("error");

  private static final Str SPACE = Str.ofByte((byte) ' ');
  private static final Str NEWLINE = Str.ofByte((byte) '\n');

  private final String stream;

  Printer(String stream) {
    this.stream = stream;
  }

  /**
   * Writes each value before it stringifies the next, which may print. Even a panic ends the line.
   */
  static void echo(Vm vm, Object[] values) {
    boolean written = true;
    try {
      for (int i = 0; written && i < values.length; i++) {
        written =
            (i == 0 || OUTPUT.write(vm, SPACE)) && OUTPUT.write(vm, ValueText.of(vm, values[i]));
      }
    } finally {
      written = written && OUTPUT.write(vm, NEWLINE);
    }
    if (!written) {
      throw new Panic("echo: failed to write to the standard output stream");
    }
  }

  /** Returns the number of bytes written. */
  long print(Vm vm, String who, Object[] args) {
    return writeOrPanic(vm, who, Formats.message(vm, who, args, 0));
  }

  long printLine(Vm vm, String who, Object[] args) {
    long count = args.length == 0 ? 0 : print(vm, who, args);
    return count + writeOrPanic(vm, who, NEWLINE);
  }

  private long writeOrPanic(Vm vm, String who, Str text) {
    if (!write(vm, text)) {
      throw new Panic(who + ": unable to write to the standard " + stream + " stream");
    }
    return text.length();
  }

  private boolean write(Vm vm, Str text) {
    PyroFile file =
        this == OUTPUT
            ? OpenFiles.of(vm).standard(OpenFiles.STDOUT)
            : OpenFiles.of(vm).standard(OpenFiles.STDERR);
    return file.write(vm, text.bytes(), text.length());
  }
}
