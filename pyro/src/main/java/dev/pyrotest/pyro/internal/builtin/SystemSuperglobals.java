package dev.pyrotest.pyro.internal.builtin;

import dev.pyrotest.pyro.internal.os.FileOpener;
import dev.pyrotest.pyro.internal.os.OpenFiles;
import dev.pyrotest.pyro.internal.os.PyroFile;
import dev.pyrotest.pyro.runtime.Args;
import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Vm;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The superglobals that reach files, processes, variables and time. */
final class SystemSuperglobals {
  private SystemSuperglobals() {}

  static List<String> names() {
    return List.of(
        "$",
        "$clock",
        "$cmd",
        "$e",
        "$env",
        "$file",
        "$i",
        "$input",
        "$is_file",
        "$o",
        "$read_file",
        "$run",
        "$shell",
        "$sleep",
        "$stderr",
        "$stdin",
        "$stdout",
        "$write_file");
  }

  static @Nullable Object find(Vm owner, String name) {
    return switch (name) {
      case "$stdin", "$i" -> OpenFiles.of(owner).standard(OpenFiles.STDIN);
      case "$stdout", "$o" -> OpenFiles.of(owner).standard(OpenFiles.STDOUT);
      case "$stderr", "$e" -> OpenFiles.of(owner).standard(OpenFiles.STDERR);
      case "$" -> Builtin.of1(name, (vm, self, command) -> CommandFunctions.output(vm, command));
      case "$shell" ->
          Builtin.ofN(name, Builtin.VARIADIC, (vm, self, args) -> CommandFunctions.shell(vm, args));
      case "$run" ->
          Builtin.ofN(name, Builtin.VARIADIC, (vm, self, args) -> CommandFunctions.run(vm, args));
      case "$cmd" ->
          Builtin.ofN(
              name, Builtin.VARIADIC, (vm, self, args) -> CommandFunctions.runForText(vm, args));
      case "$clock" -> Builtin.of0(name, (vm, self) -> clock(vm));
      case "$env" -> Builtin.ofN(name, Builtin.VARIADIC, (vm, self, args) -> env(vm, args));
      case "$file" -> Builtin.ofN(name, Builtin.VARIADIC, (vm, self, args) -> file(vm, args));
      case "$input" -> Builtin.ofN(name, Builtin.VARIADIC, (vm, self, args) -> input(vm, args));
      case "$is_file" -> Builtin.of1(name, (vm, self, value) -> value instanceof PyroFile);
      case "$read_file" -> Builtin.of1(name, (vm, self, path) -> readFile(vm, path));
      case "$write_file" ->
          Builtin.of2(name, (vm, self, path, content) -> writeFile(vm, path, content));
      case "$sleep" -> Builtin.of1(name, (vm, self, time) -> sleep(vm, time));
      default -> null;
    };
  }

  private static double clock(Vm vm) {
    vm.noteOutsideUse();
    return vm.attachment(CpuClock.class, CpuClock::new).seconds();
  }

  private static Object env(Vm vm, Object[] args) {
    Args.count("$env", args, 1, 2);
    String name = Args.str(args[0], "$env", "name").beforeZero();
    if (args.length == 2) {
      return vm.environment().variables.set(name, ValueText.of(vm, args[1]).beforeZero());
    }
    String value = vm.environment().variable(name);
    return value == null ? vm.emptyErr : Str.of(value);
  }

  private static Object file(Vm vm, Object[] args) {
    Args.count("$file", args, 1, 2);
    Str path = Args.str(args[0], "$file", "path");
    String mode = args.length == 1 ? "r" : Args.str(args[1], "$file", "mode").beforeZero();
    return FileOpener.open(vm, "$file", path, mode);
  }

  private static Object input(Vm vm, Object[] args) {
    Args.count("$input", args, 0, 1);
    if (args.length == 1) {
      byte[] prompt = Args.str(args[0], "$input", "prompt").bytes();
      OpenFiles.of(vm).standard(OpenFiles.STDOUT).write(vm, prompt, prompt.length);
    }
    return FileMethods.lineOrNull(vm, OpenFiles.of(vm).standard(OpenFiles.STDIN));
  }

  /** Like the reference, this trusts the stated size, so a file under {@code /proc} is empty. */
  private static Object readFile(Vm vm, Object path) {
    PyroFile file = FileOpener.open(vm, "$read_file", Args.str(path, "$read_file", "path"), "r");
    try {
      if (file.tell() < 0) {
        throw new Panic(
            "$read_file(): out of memory", "a pipe has no size; read it through $file()");
      }
      return file.read(vm, file.size()).toStr();
    } catch (IOException e) {
      throw new Panic("$read_file(): error reading file '" + path + "'");
    } finally {
      file.release();
    }
  }

  private static Object writeFile(Vm vm, Object path, Object content) {
    Str name = Args.str(path, "$write_file", "path");
    byte[] bytes = Args.bytesOrNull(content);
    if (bytes == null) {
      throw Args.invalid("$write_file", "content", "expected a string or buffer");
    }
    PyroFile file = FileOpener.open(vm, "$write_file", name, "w");
    try {
      if (!file.write(vm, bytes, bytes.length)) {
        throw new Panic("$write_file(): I/O write error");
      }
      file.flush(vm);
      return (long) bytes.length;
    } finally {
      file.release();
    }
  }

  private static Object sleep(Vm vm, Object time) {
    double seconds = time instanceof Number number ? number.doubleValue() : Double.NaN;
    if (Double.isNaN(seconds) || seconds < 0) {
      throw Args.invalid("$sleep", "time_in_seconds", "expected a positive number");
    } else if (seconds >= 0x1p63) {
      throw new Panic("$sleep(): OS error");
    }
    vm.environment().listener().sleeps(seconds);
    vm.environment().flushHost();
    vm.environment().waiter.sleep(vm, (long) (seconds * 1e9));
    return Nil.NIL;
  }
}
