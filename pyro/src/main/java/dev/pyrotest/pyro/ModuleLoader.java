package dev.pyrotest.pyro;

import dev.pyrotest.pyro.internal.builtin.Builtins;
import dev.pyrotest.pyro.internal.interp.Unit;
import dev.pyrotest.pyro.internal.jit.BytecodeCompiler;
import dev.pyrotest.pyro.internal.stdlib.StandardLibrary;
import dev.pyrotest.pyro.internal.tree.Compiler;
import dev.pyrotest.pyro.runtime.Closure;
import dev.pyrotest.pyro.runtime.Environment;
import dev.pyrotest.pyro.runtime.Instrumentation;
import dev.pyrotest.pyro.runtime.Loader;
import dev.pyrotest.pyro.runtime.ModuleProvider;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.PathUse;
import dev.pyrotest.pyro.runtime.ProgramProbes;
import dev.pyrotest.pyro.runtime.PyroMap;
import dev.pyrotest.pyro.runtime.PyroModule;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Type;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.runtime.WorkMeter;
import dev.pyrotest.pyro.runtime.Xoshiro;
import dev.pyrotest.pyro.syntax.Expr;
import dev.pyrotest.pyro.syntax.Parser;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.SyntaxError;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds, parses and runs the modules of one interpreter. */
final class ModuleLoader implements Loader {

  final Vm vm;
  private final Settings settings;
  private final Path startDirectory;
  private final Compiler compiler;
  private final List<ModuleProvider> providers;
  private final PyroMap modules = new PyroMap();

  ModuleLoader(Settings settings) {
    this.settings = settings;
    startDirectory = settings.environment().directory();
    vm = new Vm(new Builtins(), this, settings.environment(), settings.legacyNames());
    Instrumentation instrumentation = settings.instrumentation();
    WorkMeter meter = instrumentation == null ? null : instrumentation.meter();
    if (meter != null) {
      vm.countWork(meter);
    }
    compiler =
        new BytecodeCompiler(vm, settings.tier(), settings.programs().users.getAndIncrement());
    providers = new ArrayList<>(settings.modules());
    providers.add(new StandardLibrary());
  }

  @Override
  public void execute(Source source, PyroModule module) {
    execute(parse(source), module);
  }

  @Override
  public void execute(Program program, PyroModule module) {
    topLevel(program, module).call0(vm, Nil.NIL);
  }

  private Closure topLevel(Program program, PyroModule module) {
    vm.noteModule(module, program.source().name());
    Instrumentation instrumentation = settings.instrumentation();
    ProgramProbes probes = instrumentation == null ? null : instrumentation.probesFor(program);
    return new Unit(vm, compiler, program.source(), module, probes, settings.defines())
        .topLevel(program.statements());
  }

  void executeFile(Program program, PyroModule module) {
    fileTopLevel(program, module).call0(vm, Nil.NIL);
  }

  Closure fileTopLevel(Program program, PyroModule module) {
    module.define("$filepath", Str.of(program.source().name()), false);
    return topLevel(program, module);
  }

  @Override
  public Object evaluate(Source source) {
    Expr expression;
    try {
      expression = Parser.parseExpression(source).value();
    } catch (SyntaxError error) {
      throw new Panic(error);
    }
    return new Unit(vm, compiler, source, new PyroModule(), null, Map.of()).evaluate(expression);
  }

  Program parseFile(String path, Path file) {
    try {
      byte[] content = Files.readAllBytes(file);
      vm.environment().listener().sourceRead(file, content);
      return parse(Source.ofFile(path, file, content));
    } catch (IOException e) {
      vm.environment().listener().pathUsed(file, PathUse.READ);
      throw cannotOpen(path);
    }
  }

  private Program parse(Source source) {
    try {
      return settings.programs().parse(source);
    } catch (SyntaxError error) {
      throw new Panic(error);
    }
  }

  @Override
  public PyroModule importModule(List<String> path) {
    String name = String.join("::", path);
    Str key = Str.of(name);
    if (modules.get(vm, key) instanceof PyroModule cached) {
      return cached;
    }
    // Cached before it runs, so that a circular import sees it half filled.
    PyroModule module = new PyroModule();
    modules.put(vm, key, module);
    boolean loaded = false;
    try {
      loadModule(path, module);
      loaded = true;
    } finally {
      if (!loaded) {
        modules.remove(vm, key);
      }
    }
    return module;
  }

  @Override
  public PyroMap moduleCache() {
    return modules;
  }

  @Override
  public void loadFile(String path, PyroModule module) {
    Path file = resolveIfValid(path);
    if (file == null) {
      throw cannotOpen(path);
    }
    executeFile(parseFile(path, file), module);
  }

  @Override
  public int runProgram(Environment guest, List<String> args, Supplier<Xoshiro> random) {
    try (Interpreter program = new Interpreter(settings.forProgram(guest, args, startDirectory))) {
      program.vm().drawFrom(random);
      vm.forwardSignalsTo(program.vm());
      int code = program.runScript(args.get(0));
      vm.poll();
      return code;
    } finally {
      vm.forwardSignalsTo(null);
    }
  }

  private static Panic cannotOpen(String path) {
    return new Panic("exec file: unable to open file '" + path + "'");
  }

  @Override
  public void loadModule(List<String> path, PyroModule module) {
    String name = String.join("::", path);
    for (ModuleProvider provider : providers) {
      if (provider.load(vm, name, module)) {
        return;
      }
    }
    for (Object root : vm.importRoots().toArray()) {
      if (!(root instanceof Str)) {
        throw new Panic("invalid import root: expected a string, found " + Type.nameOf(root));
      }
      ModulePlace place = ModulePlace.find(vm.environment(), root.toString(), path);
      if (place != null) {
        if (!place.isFolder()) {
          loadFrom(place, module);
        }
        return;
      }
    }
    int shown = Math.min(3, path.size());
    String tail = String.join("::", path.subList(path.size() - shown, path.size()));
    throw new Panic(
        "unable to locate module '" + (shown < path.size() ? "...::" : "") + tail + "'");
  }

  private void loadFrom(ModulePlace file, PyroModule module) {
    if (file.name().endsWith(".so")) {
      throw new Panic(
          "cannot load the compiled module '"
              + file.name()
              + "': it is native code for the C interpreter, and this Pyro runs on the JVM;"
              + " use --pyro PATH to run on your own pyro binary");
    }
    executeFile(parseFile(file.name(), file.path()), module);
  }

  private @Nullable Path resolveIfValid(String path) {
    try {
      return vm.environment().resolve(path);
    } catch (InvalidPathException e) {
      return null;
    }
  }
}
