package dev.pyrotest.runner.internal.testing;

import dev.pyrotest.pyro.runtime.Calls;
import dev.pyrotest.pyro.runtime.Environment;
import dev.pyrotest.pyro.runtime.Exit;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Tup;
import dev.pyrotest.pyro.runtime.Unwind;
import dev.pyrotest.pyro.runtime.Vec;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.runtime.Xoshiro;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** What one function or program prints, and how it ends. */
final class Captured {
  private final ByteArrayOutputStream output = new ByteArrayOutputStream();
  private final ByteArrayOutputStream errors = new ByteArrayOutputStream();
  private boolean delivered;

  /** Calls a function. Of all that can end it early, only {@code $exit} stops here. */
  Tup call(Vm vm, Object function, Str input) {
    int depth = vm.depth();
    Runnable restore = vm.library().redirect(vm, input.bytes(), output, errors);
    try {
      return result(Calls.call0(vm, function), Nil.NIL);
    } catch (Exit thrown) {
      vm.recover(thrown, depth);
      Unwind last = thrown.resumeCleanup();
      if (!(last instanceof Exit exit)) {
        throw last;
      } else if (exit.hiddenPanic() != null) {
        throw exit.hiddenPanic();
      }
      return result(Nil.NIL, exit.code());
    } finally {
      restore.run();
      passOnIfUndelivered(vm.environment());
    }
  }

  /** Runs a program, whose path is the first of the arguments. */
  Tup run(Vm vm, Vec arguments, Str input, Supplier<Xoshiro> random) {
    List<String> words = new ArrayList<>();
    for (Object word : arguments.toArray()) {
      words.add(word.toString());
    }
    Environment guest =
        vm.environment().forGuest(new ByteArrayInputStream(input.bytes()), output, errors);
    try {
      return result(Nil.NIL, (long) vm.loader().runProgram(guest, words, random));
    } finally {
      passOnIfUndelivered(vm.environment());
    }
  }

  private Tup result(Object value, Object exitCode) {
    Tup result =
        new Tup(Str.wrap(output.toByteArray()), Str.wrap(errors.toByteArray()), value, exitCode);
    delivered = true;
    return result;
  }

  /** The test will never see this output, so its report shows it. */
  private void passOnIfUndelivered(Environment environment) {
    try {
      if (!delivered) {
        output.writeTo(environment.stdout());
        errors.writeTo(environment.stderr());
      }
    } catch (IOException e) {
      // What ended the code matters more than what it printed.
    }
  }
}
