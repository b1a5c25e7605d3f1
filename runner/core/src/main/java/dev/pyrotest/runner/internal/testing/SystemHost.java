package dev.pyrotest.runner.internal.testing;

import dev.pyrotest.pyro.runtime.BoundMethod;
import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.Callable;
import dev.pyrotest.pyro.runtime.Cell;
import dev.pyrotest.pyro.runtime.Closure;
import dev.pyrotest.pyro.runtime.Environment;
import dev.pyrotest.pyro.runtime.Instance;
import dev.pyrotest.pyro.runtime.Members;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.PathUse;
import dev.pyrotest.pyro.runtime.PyroClass;
import dev.pyrotest.pyro.runtime.PyroModule;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Tup;
import dev.pyrotest.pyro.runtime.Variables;
import dev.pyrotest.pyro.runtime.Vec;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.system.NativePaths;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The module {@code pyrotest::_system}: what doubles, {@code t:capture} and {@code t:script} need
 * beyond plain Pyro. Each change lasts until the innermost scope ends. A {@code patch_} function
 * returns null, or else the reason why it cannot be done.
 *
 * <ul>
 *   <li>{@code patch_member(module, name, value)} replaces a member and its imported copies.
 *   <li>{@code patch_method(class, name, handler)} sends calls to {@code handler(instance, args,
 *       parameters)}. The instance is null for a static method.
 *   <li>{@code patch_superglobal(name, value)} replaces it for all code but pyrotest's own.
 *   <li>{@code set_env(name, value)} and {@code chdir(path)}, which may panic.
 *   <li>{@code parameters(fn)} counts those that a Pyro function declares; -1 for a builtin.
 *   <li>{@code probe()} must start any function of the library that takes any number of arguments.
 *   <li>{@code capture(fn, input)} and {@code script(args, input, number)} return the two outputs,
 *       the value and the exit code. Scripts of one test draw other random values for each number.
 *   <li>{@code script_folders()} are the folder that the run started in, and the test file's.
 * </ul>
 */
final class SystemHost {
  private final ScopeRunner runner;

  SystemHost(ScopeRunner runner) {
    this.runner = runner;
  }

  void fill(PyroModule module) {
    String names =
        "patch_member patch_method patch_superglobal set_env chdir parameters probe capture script"
            + " script_folders";
    for (String name : names.split(" ", -1)) {
      module.define(Builtin.variadic(name, (vm, self, args) -> dispatch(vm, name, args)));
    }
  }

  private Object dispatch(Vm vm, String name, Object[] args) {
    return switch (name) {
      case "patch_member" ->
          undoLater(((PyroModule) args[0]).global(args[1].toString()).replace(args[2]));
      case "patch_method" -> patchMethod(vm, (PyroClass) args[0], args[1].toString(), args[2]);
      case "patch_superglobal" -> patchSuperglobal(vm, args[0].toString(), args[1]);
      case "set_env" -> setVariable(vm.environment().variables, args[0].toString(), args[1]);
      case "chdir" -> changeDirectory(vm.environment(), (Str) args[0]);
      case "parameters" -> (long) parameters(vm, args[0]);
      case "probe" -> Nil.NIL;
      case "capture" -> new Captured().call(vm, args[0], (Str) args[1]);
      case "script" ->
          new Captured()
              .run(
                  vm,
                  (Vec) args[0],
                  (Str) args[1],
                  new Seeds(runner, vm).forScript((Long) args[2]));
      case "script_folders" ->
          new Tup(
              text(runner.scopes.file.options().workingDirectory()),
              text(runner.scopes.file.path().resolveSibling("")));
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static Str text(Path path) {
    return Str.of(NativePaths.text(path));
  }

  private Object undoLater(Runnable undo) {
    runner.current().cleanups.add(undo);
    return Nil.NIL;
  }

  private Object patchMethod(Vm vm, PyroClass type, String name, Object handler) {
    PyroClass.Method method = type.methods().get(name);
    Callable body = method == null ? type.staticMethods().get(name) : method.body();
    if (body == null) {
      return Str.of("the class " + type.name() + " has no method '" + name + "'");
    } else if (body instanceof Closure closure) {
      return undoLater(
          MethodPatch.install(vm, closure.prototype, method == null ? null : type, handler));
    }
    return Str.of("the methods of " + type.name() + " are built in; patch the class in its module");
  }

  private Object patchSuperglobal(Vm vm, String name, Object value) {
    Cell cell = vm.superglobalCell(name);
    if (cell == null) {
      return Str.of("there is no superglobal '" + name + "'");
    }
    Object old = cell.value;
    cell.value = value;
    return undoLater(() -> cell.value = old);
  }

  private Object setVariable(Variables variables, String name, Object value) {
    String old = variables.get(name);
    variables.set(name, value instanceof Str text ? text.beforeZero() : null);
    return undoLater(() -> variables.set(name, old));
  }

  private Object changeDirectory(Environment environment, Str folder) {
    Path old = environment.directory();
    environment.changeDirectory(environment.resolve(folder.toString(), PathUse.LOOK_UP));
    return undoLater(() -> environment.changeDirectory(old));
  }

  private static int parameters(Vm vm, @Nullable Object callee) {
    if (callee instanceof BoundMethod bound) {
      return parameters(vm, bound.method());
    } else if (callee instanceof PyroClass type) {
      return type.initializer() == null ? 0 : parameters(vm, type.initializer());
    } else if (callee instanceof Instance) {
      return parameters(vm, Members.findMethod(vm, callee, "$call"));
    }
    return callee instanceof Closure closure ? closure.prototype.arity() : -1;
  }
}
