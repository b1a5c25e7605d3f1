package dev.pyrotest.pyro;

import dev.pyrotest.pyro.runtime.Calls;
import dev.pyrotest.pyro.runtime.Closure;
import dev.pyrotest.pyro.runtime.Diagnostics;
import dev.pyrotest.pyro.runtime.Exit;
import dev.pyrotest.pyro.runtime.Interrupt;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.PyroModule;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Tier;
import dev.pyrotest.pyro.runtime.Type;
import dev.pyrotest.pyro.runtime.Unwind;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.syntax.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/**
 * One Pyro interpreter, with its own globals, modules, environment and streams. Use it on a {@link
 * PyroThread}. What ends Pyro code early comes out as an {@link Unwind} with its trace, after which
 * the interpreter is still usable.
 */
public final class Interpreter implements AutoCloseable {
  private final ModuleLoader loader;
  private final Vm vm;
  private final Tier tier;

  public Interpreter(Settings settings) {
    loader = new ModuleLoader(settings);
    vm = loader.vm;
    tier = settings.tier();
    for (String arg : settings.args()) {
      vm.args().add(Str.of(arg));
    }
    for (String root : settings.importRoots()) {
      vm.importRoots().add(Str.of(root));
    }
    String roots = settings.environment().variable("PYRO_IMPORT_ROOTS");
    for (String root : roots == null ? new String[0] : roots.split(":", -1)) {
      if (!root.isEmpty()) {
        vm.importRoots().add(Str.of(root));
      }
    }
  }

  public Vm vm() {
    return vm;
  }

  /** Runs a file's top level, with its folder and the "modules" folder there as import roots. */
  public void runMain(Program program, PyroModule module) {
    Path file = program.source().file();
    if (file != null) {
      addRootsBeside(file);
    }
    vm.protect(
        () -> {
          loader.executeFile(program, module);
          return module;
        });
  }

  private void addRootsBeside(Path script) {
    Path real;
    try {
      real = script.toRealPath();
    } catch (IOException e) {
      real = script.normalize();
    }
    Path folder = Objects.requireNonNullElse(real.getParent(), real);
    vm.importRoots().add(Str.of(folder.toString()));
    vm.importRoots().add(Str.of(folder + "/modules"));
  }

  public Object call(Object callee, Object... args) {
    return vm.protect(
        () -> {
          try {
            return Calls.callN(vm, callee, args);
          } catch (Exit exit) {
            throw exit.resumeCleanup();
          }
        });
  }

  /**
   * Runs a script, or a folder's {@code self.pyro}, and then its {@code $main}, as the {@code pyro}
   * command does. A panic is printed to standard error; an interrupt is the host's to report.
   *
   * @return the exit code
   */
  public int runScript(String path) {
    try {
      return vm.protect(() -> runToEnd(path));
    } catch (Exit exit) {
      return (int) (exit.code() & 0xFF);
    } catch (Unwind unwind) {
      if (!(unwind instanceof Interrupt)) {
        Diagnostics.print(vm, unwind);
      }
      return 1;
    }
  }

  private int runToEnd(String path) {
    Path given = vm.environment().resolve(path);
    boolean isFolder = Files.isDirectory(given);
    Path file = isFolder ? vm.environment().resolve(path + "/self.pyro") : given;
    if (!Files.exists(file)) {
      throw new Panic(
          (isFolder ? "directory has no 'self.pyro' file: '" : "invalid path '") + path + "'");
    }
    addRootsBeside(given);
    PyroModule module = new PyroModule();
    Program program = loader.parseFile(isFolder ? path + "/self.pyro" : path, file);
    loader.fileTopLevel(program, module).callN(vm, Nil.NIL, new Object[0]);
    Object main = module.get("$main");
    if (main instanceof Closure closure) {
      if (closure.prototype.arity() != 0) {
        throw new Panic("invalid $main() function, must take 0 arguments");
      }
      closure.callN(vm, Nil.NIL, new Object[0]);
    } else if (main != null) {
      throw new Panic("invalid type for $main, '" + Type.nameOf(main) + "', expected a function");
    }
    return 0;
  }

  /** {@link Tier#INTERP} unless the function, or a loop in it, has been compiled. */
  public Tier tierOf(Closure function) {
    return function.prototype.hasBytecode ? tier : Tier.INTERP;
  }

  /** Closes the environment. */
  @Override
  public void close() {
    vm.environment().close();
  }
}
