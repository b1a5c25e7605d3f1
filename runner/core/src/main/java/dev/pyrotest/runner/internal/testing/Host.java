package dev.pyrotest.runner.internal.testing;

import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.Calls;
import dev.pyrotest.pyro.runtime.Instance;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.PyroModule;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Vec;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.system.NativePaths;
import dev.pyrotest.runner.internal.testing.examples.FindsFile;
import dev.pyrotest.runner.internal.testing.examples.Guide;
import dev.pyrotest.runner.internal.testing.explain.Failures;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The module {@code pyrotest::_host} of the embedded Pyro: all that the library needs beyond plain
 * Pyro. It has the {@link HostCalls}, and these, which need an interpreter:
 *
 * <ul>
 *   <li>{@code count()} counts one assertion.
 *   <li>{@code stop()} ends the innermost scope. {@code skip(reason)} ends it as skipped.
 *   <li>{@code panic_of(fn)} calls {@code fn} and returns its panic's message, or null. It lets a
 *       {@code stop} through.
 *   <li>{@code subtest(name, fn)} calls {@code fn(id)} in a new scope of that id, and returns
 *       whether it did not fail.
 *   <li>{@code trial(fn)} calls {@code fn} in a new scope that is not reported. It returns null for
 *       a pass, the reason for a skip, and otherwise a record of the failures for {@code adopt}.
 *   <li>{@code limited_trial(fn, seconds)} is a trial that fails, and lets the test go on, if it
 *       takes longer or runs out of memory. It then returns its record in a vector.
 *   <li>{@code guide(request, ...)} asks the {@link Guide}, and returns null if there is none.
 *   <li>{@code cleanup(id, fn)} and {@code temp_dir(id)} last until the scope of that id ends.
 *   <li>{@code state()} is a map for the scope to keep things in. A trial shares its parent's.
 *   <li>{@code arity(fn)} is the number of arguments that a call needs.
 *   <li>{@code fields(instance)} is a vector of all field names, the same object for all instances
 *       of a class; or null if the fields are not Pyro's to see.
 *   <li>{@code is_same(a, b)} compares identities, whatever {@code ==} a class defines.
 *   <li>{@code debug(instance)} is what its {@code $debug} or {@code $str} method returns; or null
 *       if it has neither, or the call goes wrong.
 * </ul>
 */
final class Host {
  private static final List<String> NAMES =
      List.of(
          "count",
          "stop",
          "skip",
          "panic_of",
          "subtest",
          "trial",
          "limited_trial",
          "guide",
          "cleanup",
          "temp_dir",
          "state",
          "arity",
          "fields",
          "is_same",
          "debug");

  private final ScopeRunner runner;
  private final Scopes scopes;
  private final @Nullable Guide guide;
  private @Nullable HostCalls calls;
  private @Nullable ValueInspector inspector;

  Host(ScopeRunner runner, @Nullable Guide guide) {
    this.guide = guide;
    this.runner = runner;
    scopes = runner.scopes;
  }

  /** One class for all functions, since each lambda would add to the start-up time. */
  private final class Primitive implements Builtin.BodyN {
    private final String name;

    Primitive(String name) {
      this.name = name;
    }

    @Override
    public Object call(Vm vm, Object self, Object[] args) {
      return toPyro(dispatch(vm, name, args));
    }
  }

  void fill(PyroModule module) {
    for (List<String> names : List.of(NAMES, HostCalls.NAMES)) {
      for (String name : names) {
        module.define(Builtin.ofN(name, Builtin.VARIADIC, new Primitive(name)));
      }
    }
  }

  private @Nullable Object dispatch(Vm vm, String name, Object[] args) {
    return switch (name) {
      case "count" -> count(vm);
      case "stop" -> throw new Halt();
      case "skip" -> {
        record(vm, "mark_skipped", args);
        throw new Halt();
      }
      case "panic_of" -> panicOf(vm, args[0]);
      case "subtest" -> runner.subtest(vm, args[0].toString(), id -> Calls.call1(vm, args[1], id));
      case "trial" -> runner.trial(vm, id -> Calls.call0(vm, args[0]));
      case "limited_trial" -> runner.limitedTrial(vm, args[0], ((Number) args[1]).doubleValue());
      case "guide" ->
          guide == null ? null : guide.answer(scopes.current().name, args[0].toString(), args);
      case "cleanup" -> runner.find((Long) args[0]).cleanups.add(args[1]);
      case "temp_dir" -> tempDir(vm, runner.find((Long) args[0]).depth);
      case "state" -> runner.current().state;
      case "arity" -> (long) ValueInspector.arity(vm, args[0]);
      case "fields" -> inspector().fields((Instance) args[0]);
      case "is_same" -> ValueInspector.isSame(args[0], args[1]);
      case "debug" -> inspector().debug(vm, (Instance) args[0]);
      default -> record(vm, name, args);
    };
  }

  private static Object count(Vm vm) {
    vm.assertions++;
    return Nil.NIL;
  }

  private @Nullable Object record(Vm vm, String name, Object[] args) {
    if (name.equals("seed")) {
      vm.environment().listener().seedUsed();
    } else if (name.equals("finds")) {
      // So that a change to the file counts as a change to the test's inputs.
      vm.environment().resolve(NativePaths.text(new FindsFile(scopes.file.path()).path()));
    }
    List<@Nullable String> texts = new ArrayList<>();
    for (Object arg : args) {
      texts.add(arg == Nil.NIL ? null : arg.toString());
    }
    if (calls == null) {
      calls = new HostCalls(scopes);
    }
    return calls.call(name, texts, Failures.wholeTrace(vm));
  }

  private static Object toPyro(@Nullable Object value) {
    if (value instanceof List<?> items) {
      Vec vector = new Vec();
      for (Object item : items) {
        vector.add(toPyro(item));
      }
      return vector;
    }
    return value == null ? Nil.NIL : value instanceof String text ? Str.of(text) : value;
  }

  private static @Nullable String panicOf(Vm vm, Object function) {
    try {
      vm.protect(() -> Calls.call0(vm, function));
      return null;
    } catch (Panic panic) {
      return panic.text();
    }
  }

  /** A relative {@code TMPDIR} starts where the run did, wherever the test has moved since. */
  private String tempDir(Vm vm, int depth) {
    String variable = vm.environment().variable("TMPDIR");
    String parent =
        variable == null || variable.isEmpty() ? System.getProperty("java.io.tmpdir") : variable;
    try {
      Path start = scopes.file.options().workingDirectory();
      Path folder = scopes.tempDir(depth, NativePaths.resolve(start, parent));
      vm.environment().listener().temporaryFolderMade(folder);
      return NativePaths.text(folder);
    } catch (IOException | InvalidPathException e) {
      throw new Panic("temp_dir(): cannot create a folder in '" + parent + "'");
    }
  }

  private ValueInspector inspector() {
    if (inspector == null) {
      inspector = new ValueInspector(runner);
    }
    return inspector;
  }
}
