package dev.pyrotest.runner.internal.testing;

import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.Calls;
import dev.pyrotest.pyro.runtime.Instance;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.Obj;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.PyroModule;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Trace;
import dev.pyrotest.pyro.runtime.Type;
import dev.pyrotest.pyro.runtime.Vec;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.internal.testing.examples.StoredExamples;
import dev.pyrotest.runner.internal.testing.explain.Contrast;
import dev.pyrotest.runner.internal.testing.explain.Failures;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The module {@code pyrotest::_host}: all that the library needs beyond plain Pyro. A scope is a
 * running test, subtest or trial, and "the scope" is the innermost.
 *
 * <ul>
 *   <li>{@code count()} counts one assertion.
 *   <li>{@code fail(message, notes, expected, actual)} records a failure of the scope at the
 *       caller's line. The last two are texts to diff, or null.
 *   <li>{@code stop()} ends the scope. {@code skip(reason)} ends it as skipped.
 *   <li>{@code panic_of(fn)} calls {@code fn} and returns its panic's message, or null. It lets a
 *       {@code stop} through.
 *   <li>{@code subtest(name, fn)} calls {@code fn(id)} in a new scope of that id, and returns
 *       whether it did not fail.
 *   <li>{@code trial(fn)} calls {@code fn} in a new scope that is not reported. It returns null for
 *       a pass, the reason for a skip, and otherwise a record of the failures, which {@code
 *       adopt(record, note)} makes the scope's own.
 *   <li>{@code note(text)} adds lines to the scope's last failure.
 *   <li>{@code caller()} is the file, line number and text of the line that called the library.
 *   <li>{@code recall(number)} and {@code remember(number, text)} are those of {@link
 *       StoredExamples}, for a property of the scope.
 *   <li>{@code cleanup(id, fn)} and {@code temp_dir(id)} last until the scope of that id ends.
 *   <li>{@code state()} is a map for the scope to keep things in. A trial shares its parent's.
 *   <li>{@code seed()} is the {@code $hash} of {@code "SEED/FILE/TEST"}: the run's seed, the file's
 *       name without its folder, and the scope's full name, which is empty at the top level. From
 *       then on a failure names the run's seed.
 *   <li>{@code arity(fn)} is the number of arguments that a call needs.
 *   <li>{@code fields(instance)} is a vector of all field names, the same object for all instances
 *       of a class; or null if the fields are not Pyro's to see.
 *   <li>{@code is_same(a, b)} compares identities, whatever {@code ==} a class defines.
 *   <li>{@code debug(instance)} is what its {@code $debug} or {@code $str} method returns; or null
 *       if it has neither, or the call goes wrong.
 * </ul>
 */
final class Host {
  private static final List<String> PRIMITIVES =
      List.of(
          "count",
          "fail",
          "stop",
          "skip",
          "panic_of",
          "subtest",
          "trial",
          "adopt",
          "note",
          "caller",
          "recall",
          "remember",
          "cleanup",
          "temp_dir",
          "state",
          "seed",
          "arity",
          "fields",
          "is_same",
          "debug");

  private final Scopes scopes;
  private final Failures failures;
  private final String seedPrefix;
  private final StoredExamples examples;
  private @Nullable Reflection reflection;

  Host(Scopes scopes, Failures failures, String seedPrefix, StoredExamples examples) {
    this.examples = examples;
    this.scopes = scopes;
    this.failures = failures;
    this.seedPrefix = seedPrefix;
  }

  /** One class for all primitives, since each lambda would add to the start-up time. */
  private final class Primitive implements Builtin.BodyN {
    private final String name;

    Primitive(String name) {
      this.name = name;
    }

    @Override
    public Object call(Vm vm, Object self, Object[] args) {
      return dispatch(vm, name, args);
    }
  }

  /** The failures of a trial, as a value that Pyro code can hold. */
  private static final class TrialRecord extends Obj {
    final List<Failure> failures;

    TrialRecord(List<Failure> failures) {
      this.failures = failures;
    }

    @Override
    public Type type() {
      return Type.NULL;
    }
  }

  void fill(PyroModule module) {
    for (String name : PRIMITIVES) {
      module.define(Builtin.ofN(name, Builtin.VARIADIC, new Primitive(name)));
    }
  }

  private Object dispatch(Vm vm, String name, Object[] args) {
    return switch (name) {
      case "count" -> count(vm);
      case "fail" -> fail(vm, args);
      case "stop" -> throw new Halt();
      case "skip" -> throw skip(args[0].toString());
      case "panic_of" -> panicOf(vm, args[0]);
      case "subtest" ->
          scopes.subtest(vm, args[0].toString(), scope -> Calls.call1(vm, args[1], scope.id));
      case "trial" -> trial(vm, args[0]);
      case "adopt" -> adopt((TrialRecord) args[0], args[1].toString());
      case "note" -> note(args[0].toString());
      case "caller" -> toPyro(failures.caller(Failures.wholeTrace(vm)));
      case "recall" -> toPyro(examples.recall(scopes.current().ledger.name(), (Long) args[0]));
      case "remember" -> remember((Long) args[0], args[1]);
      case "cleanup" -> scopes.find((Long) args[0]).cleanups.add(args[1]);
      case "temp_dir" -> tempDir(vm, scopes.find((Long) args[0]));
      case "state" -> Scopes.state(scopes.current());
      case "seed" -> seed(vm);
      case "arity" -> (long) Reflection.arity(vm, args[0]);
      case "fields" -> reflection().fields((Instance) args[0]);
      case "is_same" -> Reflection.isSame(args[0], args[1]);
      case "debug" -> reflection().debug(vm, (Instance) args[0]);
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static Object count(Vm vm) {
    vm.assertions++;
    return Nil.NIL;
  }

  private Object fail(Vm vm, Object[] args) {
    Ledger ledger = scopes.current().ledger;
    Contrast contrast = AssertValues.contrast(args[1], args[2], args[3]);
    Trace trace = Failures.wholeTrace(vm);
    ledger.fail(failures.checked(args[0].toString(), contrast, trace, ledger.location()));
    return Nil.NIL;
  }

  private Halt skip(String reason) {
    scopes.current().ledger.skip(reason);
    return new Halt();
  }

  private static Object panicOf(Vm vm, Object function) {
    try {
      vm.protect(() -> Calls.call0(vm, function));
      return Nil.NIL;
    } catch (Panic panic) {
      return Str.of(panic.text());
    }
  }

  private Object trial(Vm vm, Object function) {
    Judgement judgement = scopes.trial(vm, scope -> Calls.call0(vm, function));
    if (!judgement.failures().isEmpty()) {
      return new TrialRecord(judgement.failures());
    }
    return judgement.skipReason() == null ? Nil.NIL : Str.of(judgement.skipReason());
  }

  private Object adopt(TrialRecord trial, String note) {
    scopes.current().ledger.adopt(trial.failures, note);
    return Nil.NIL;
  }

  private Object note(String text) {
    scopes.current().ledger.note(text);
    return Nil.NIL;
  }

  private Object remember(long property, Object text) {
    String test = scopes.current().ledger.name();
    examples.remember(test, property, text instanceof Str ? text.toString() : null);
    return Nil.NIL;
  }

  /** Null, a string, a number, or a list of those. */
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

  private static Object tempDir(Vm vm, Scope scope) {
    Path directory = TempDirs.create(vm.environment());
    scope.tempDirs.add(directory);
    return Str.of(directory.toString());
  }

  private Object seed(Vm vm) {
    Scope scope = scopes.current();
    scope.seeded = true;
    vm.environment().listener().seedUsed();
    return Str.of(seedPrefix + scope.ledger.name()).hash();
  }

  private Reflection reflection() {
    if (reflection == null) {
      reflection = new Reflection(scopes);
    }
    return reflection;
  }
}
