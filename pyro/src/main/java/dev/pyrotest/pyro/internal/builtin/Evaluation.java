package dev.pyrotest.pyro.internal.builtin;

import dev.pyrotest.pyro.runtime.Args;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.PyroModule;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Type;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.syntax.Source;
import java.util.ArrayList;
import java.util.List;

/** The superglobals that run code: {@code $exec}, {@code $eval} and {@code $import}. */
final class Evaluation {
  private Evaluation() {}

  static PyroModule exec(Vm vm, Object[] args) {
    Args.count("$exec", args, 1, 3);
    Str code = Args.str(args[0], "$exec", "code");
    if (!((args.length == 3 ? args[2] : new PyroModule()) instanceof PyroModule module)) {
      throw Args.invalid("$exec", "module", "expected a module");
    }
    String name = args.length == 1 ? "<exec>" : Args.str(args[1], "$exec", "source_id").toString();
    vm.loader().execute(Source.ofCode(name, code.bytes()), module);
    return module;
  }

  static Object eval(Vm vm, Object expression) {
    Str code = Args.str(expression, "$eval", "expr");
    if (code.length() == 0) {
      throw Args.invalid("$eval", "expr", "empty string");
    }
    return vm.loader().evaluate(Source.ofCode("<eval>", code.bytes()));
  }

  /** Loads a file, or a module path such as {@code a::b}, afresh each time. */
  static PyroModule importFresh(Vm vm, Object argument) {
    if (!(argument instanceof Str)) {
      throw Args.panic(
          "$import", "invalid argument: expected a string, found " + Type.nameOf(argument));
    }
    String path = argument.toString();
    PyroModule module = new PyroModule();
    if (path.endsWith(".pyro") && !path.equals(".pyro")) {
      vm.loader().loadFile(path, module);
    } else {
      vm.loader().loadModule(moduleNames(path), module);
    }
    return module;
  }

  private static List<String> moduleNames(String path) {
    List<String> names = new ArrayList<>();
    for (String name : path.split(":", -1)) {
      if (!name.isEmpty()) {
        names.add(name);
      }
    }
    if (names.isEmpty()) {
      throw new Panic("invalid import path '" + path + "'");
    }
    return names;
  }
}
