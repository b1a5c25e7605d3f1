package dev.pyrotest.pyro.internal.builtin;

import dev.pyrotest.pyro.runtime.Args;
import dev.pyrotest.pyro.runtime.Arithmetic;
import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.Comparisons;
import dev.pyrotest.pyro.runtime.Err;
import dev.pyrotest.pyro.runtime.Exit;
import dev.pyrotest.pyro.runtime.Hashes;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.PyroMap;
import dev.pyrotest.pyro.runtime.PyroQueue;
import dev.pyrotest.pyro.runtime.PyroStack;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Tup;
import dev.pyrotest.pyro.runtime.Type;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.syntax.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** Finds the superglobals by name. */
final class Superglobals {
  private Superglobals() {}

  static @Nullable Object find(Vm vm, String name) {
    Object value =
        switch (name) {
          case "$args" -> vm.args();
          case "$roots" -> vm.importRoots();
          default -> name.startsWith("$is_") ? TypeTests.find(name) : findConstructor(name);
        };
    if (value == null && vm.legacyNames()) {
      value = LegacyNames.find(name);
    }
    return value == null ? SystemSuperglobals.find(vm, name) : value;
  }

  private static @Nullable Builtin findConstructor(String name) {
    return switch (name) {
      case "$bool" -> Builtin.of1(name, (vm, self, a) -> Comparisons.isTruthy(a));
      case "$i64" -> Builtin.of1(name, (vm, self, a) -> Conversions.toInteger(a));
      case "$f64" -> Builtin.of1(name, (vm, self, a) -> Conversions.toFloat(a));
      case "$rune" -> Builtin.of1(name, (vm, self, a) -> Conversions.toRune(name, a));
      case "$buf" -> Builtin.variadic(name, (vm, self, args) -> BufMethods.create(args));
      case "$tup" -> Builtin.variadic(name, (vm, self, args) -> new Tup(args));
      case "$vec" -> Builtin.variadic(name, (vm, self, args) -> VecMethods.create(vm, args));
      case "$set" -> Builtin.variadic(name, (vm, self, args) -> SetMethods.create(vm, args));
      case "$map" -> Builtin.of0(name, (vm, self) -> new PyroMap());
      case "$stack" -> Builtin.of0(name, (vm, self) -> new PyroStack());
      case "$queue" -> Builtin.of0(name, (vm, self) -> new PyroQueue());
      case "$iter" -> Builtin.of1(name, (vm, self, a) -> Iterators.of(vm, a));
      case "$range" -> Builtin.variadic(name, (vm, self, args) -> IterMethods.range(args));
      case "$err" ->
          Builtin.variadic(
              name,
              (vm, self, args) ->
                  new Err(args.length == 0 ? Str.EMPTY : Formats.message(vm, "$err()", args, 0)));
      default -> findText(name);
    };
  }

  private static @Nullable Builtin findText(String name) {
    return switch (name) {
      case "$str" -> Builtin.of1(name, (vm, self, a) -> ValueText.of(vm, a));
      case "$debug" -> Builtin.of1(name, (vm, self, a) -> ValueText.debug(vm, a));
      case "$type" -> Builtin.of1(name, (vm, self, a) -> Str.of(Type.nameOf(a)));
      case "$fmt" ->
          Builtin.variadic(name, (vm, self, args) -> Formats.fill(vm, "$fmt()", args, 0));
      case "$print" ->
          Builtin.variadic(name, (vm, self, args) -> Printer.OUTPUT.print(vm, "$print()", args));
      case "$println" ->
          Builtin.variadic(
              name, (vm, self, args) -> Printer.OUTPUT.printLine(vm, "$println()", args));
      case "$eprint" ->
          Builtin.variadic(name, (vm, self, args) -> Printer.ERROR.print(vm, "$eprint()", args));
      case "$eprintln" ->
          Builtin.variadic(
              name, (vm, self, args) -> Printer.ERROR.printLine(vm, "$eprintln()", args));
      default -> findOther(name);
    };
  }

  private static @Nullable Builtin findOther(String name) {
    return switch (name) {
      case "$hash" -> Builtin.of1(name, (vm, self, a) -> Hashes.of(vm, a));
      case "$add" -> arithmetic(name, BinaryOperator.ADD);
      case "$sub" -> arithmetic(name, BinaryOperator.SUBTRACT);
      case "$mul" -> arithmetic(name, BinaryOperator.MULTIPLY);
      case "$panic" -> Builtin.variadic(name, (vm, self, args) -> panic(vm, args));
      case "$exit" -> Builtin.of1(name, (vm, self, a) -> exit(vm, a));
      case "$exec" -> Builtin.variadic(name, (vm, self, args) -> Evaluation.exec(vm, args));
      case "$eval" -> Builtin.of1(name, (vm, self, a) -> Evaluation.eval(vm, a));
      case "$import" -> Builtin.of1(name, (vm, self, a) -> Evaluation.importFresh(vm, a));
      default -> Introspection.find(name);
    };
  }

  /** The operator as a function, which words an integer overflow its own way. */
  private static Builtin arithmetic(String name, BinaryOperator operator) {
    return Builtin.of2(
        name,
        (vm, self, a, b) -> {
          try {
            return Arithmetic.apply(vm, operator, a, b);
          } catch (Panic panic) {
            throw a instanceof Long && b instanceof Long
                ? Args.panic(name, "signed integer overflow")
                : panic;
          }
        });
  }

  /** As in the reference, the message ends at a zero byte. */
  private static Object panic(Vm vm, Object[] args) {
    String message = Formats.message(vm, "$panic()", args, 0).toString();
    int zero = message.indexOf('\0');
    throw new Panic(zero < 0 ? message : message.substring(0, zero));
  }

  /** Anything but an exit code is a message for a failure. */
  private static Object exit(Vm vm, Object argument) {
    if (argument instanceof Long code) {
      throw new Exit(code);
    }
    Printer.ERROR.printLine(vm, "$exit()", new Object[] {argument});
    throw new Exit(1);
  }
}
