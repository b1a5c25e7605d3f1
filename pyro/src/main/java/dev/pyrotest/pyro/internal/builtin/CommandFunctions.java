package dev.pyrotest.pyro.internal.builtin;

import dev.pyrotest.pyro.internal.os.CommandRun;
import dev.pyrotest.pyro.runtime.Args;
import dev.pyrotest.pyro.runtime.Buf;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Tup;
import dev.pyrotest.pyro.runtime.Type;
import dev.pyrotest.pyro.runtime.Vec;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.support.ProcessGroups;
import java.util.ArrayList;
import java.util.List;

/** The superglobals that run commands. */
final class CommandFunctions {
  private static final byte[] NO_INPUT = {};

  private CommandFunctions() {}

  /** {@code $(command)}. */
  static Str output(Vm vm, Object command) {
    CommandRun.Result result = inShell(vm, Args.str(command, "$", "command"), NO_INPUT);
    if (result.status() == 0) {
      return result.output().toStr();
    }
    Buf errors = result.errors();
    while (errors.size > 0 && "\r\n".indexOf(errors.bytes[errors.size - 1]) >= 0) {
      errors.size--;
    }
    throw new Panic("$(): " + errors.toStr().beforeZero());
  }

  static Tup shell(Vm vm, Object[] args) {
    Args.count("$shell", args, 1, 2);
    if (!(args[0] instanceof Str command)) {
      throw wrongType("$shell", "command", "a string", args[0]);
    }
    byte[] input = args.length == 2 ? Args.bytesOrNull(args[1]) : NO_INPUT;
    if (input == null) {
      throw Args.invalid("$shell", "input", "expected a string or buffer");
    }
    CommandRun.Result result = inShell(vm, command, input);
    return new Tup(result.status(), result.output(), result.errors());
  }

  static Tup run(Vm vm, Object[] args) {
    CommandRun.Result result = execute(vm, args);
    return new Tup(result.status(), result.output(), result.errors());
  }

  /** {@code $cmd}: the same as {@code $run}, with strings for buffers. */
  static Tup runForText(Vm vm, Object[] args) {
    CommandRun.Result result = execute(vm, args);
    return new Tup(result.status(), result.output().toStr(), result.errors().toStr());
  }

  private static CommandRun.Result inShell(Vm vm, Str command, byte[] input) {
    return CommandRun.run(vm, List.of(ProcessGroups.SHELL, "-c", command.beforeZero()), input);
  }

  private static CommandRun.Result execute(Vm vm, Object[] args) {
    if (args.length < 1 || args.length > 3) {
      throw new Panic("$run(): expected 1, 2, or 3 arguments, found " + args.length);
    }
    if (!(args[0] instanceof Str program)) {
      throw wrongType("$run", "path", "a string", args[0]);
    }
    List<String> words = new ArrayList<>();
    words.add(program.beforeZero());
    if (args.length > 1) {
      addArguments(words, args[1]);
    }
    byte[] input = args.length == 3 ? Args.bytesOrNull(args[2]) : NO_INPUT;
    if (input == null) {
      throw wrongType("$run", "input", "a string or buffer", args[2]);
    }
    return CommandRun.run(vm, words, input);
  }

  private static void addArguments(List<String> words, Object arguments) {
    if (!(arguments instanceof Vec || arguments instanceof Tup)) {
      throw wrongType("$run", "args", "a vec or tup", arguments);
    }
    Object[] items = arguments instanceof Vec vec ? vec.toArray() : ((Tup) arguments).items();
    for (int i = 0; i < items.length; i++) {
      if (!(items[i] instanceof Str word)) {
        String found = "found element at index " + i + " of type " + Type.nameOf(items[i]);
        throw Args.invalid("$run", "args", "expected a vector or tuple of strings, " + found);
      }
      words.add(word.beforeZero());
    }
  }

  private static Panic wrongType(String function, String parameter, String wanted, Object found) {
    return Args.invalid(
        function, parameter, "expected " + wanted + ", found " + Type.nameOf(found));
  }
}
