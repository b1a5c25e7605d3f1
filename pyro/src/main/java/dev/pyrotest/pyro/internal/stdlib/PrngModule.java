package dev.pyrotest.pyro.internal.stdlib;

import dev.pyrotest.pyro.runtime.Args;
import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.Instance;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.PyroClass;
import dev.pyrotest.pyro.runtime.PyroModule;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.runtime.Xoshiro;
import java.util.List;

/** {@code std::prng}. Its functions and the methods of {@code Generator} draw in the same ways. */
final class PrngModule {
  private PrngModule() {}

  /** Finds the generator for a call. */
  private interface Supply {
    Xoshiro of(Vm vm, Object self);
  }

  static void define(PyroModule module) {
    for (Builtin function : draws((vm, self) -> vm.random())) {
      module.define(function);
    }
    PyroClass generator = new PyroClass("Generator");
    generator.defineField("state", Nil.NIL, true);
    generator.defineMethod(Builtin.ofN("$init", Builtin.VARIADIC, PrngModule::initialize), false);
    for (Builtin method : draws((vm, self) -> generatorOf(self))) {
      generator.defineMethod(method, true);
    }
    generator.defineMethod(Builtin.of1("seed", PrngModule::reseed), true);
    module.define("Generator", generator, true);
  }

  private static List<Builtin> draws(Supply supply) {
    return List.of(
        Builtin.ofN(
            "rand_int", Builtin.VARIADIC, (vm, self, args) -> integer(supply.of(vm, self), args)),
        Builtin.of2("rand_int_in_range", (vm, self, n, m) -> integerIn(supply.of(vm, self), n, m)),
        Builtin.of0("rand_float", (vm, self) -> supply.of(vm, self).nextDouble()),
        Builtin.of2("rand_float_in_range", (vm, self, x, y) -> floatIn(supply.of(vm, self), x, y)));
  }

  private static Object initialize(Vm vm, Object self, Object[] args) {
    if (args.length > 1) {
      throw Args.panic("Generator", "too many arguments, expected 0 or 1, found " + args.length);
    }
    Xoshiro generator =
        new Xoshiro(args.length == 0 ? vm.random().next() : seed("Generator", args[0]));
    // The field is public, so it holds a value that a program can pass around but not open.
    ((Instance) self).fields[0] = new Instance(new PyroClass("State"), new Object[] {generator});
    return self;
  }

  private static Object reseed(Vm vm, Object self, Object seed) {
    generatorOf(self).seed(seed("seed", seed));
    return Nil.NIL;
  }

  private static long seed(String function, Object value) {
    if (value instanceof Long seed) {
      return seed;
    }
    throw Args.panic(function, "invalid argument, expected an integer");
  }

  private static Xoshiro generatorOf(Object self) {
    if (self instanceof Instance instance
        && instance.fields[0] instanceof Instance state
        && state.fields.length == 1
        && state.fields[0] instanceof Xoshiro generator) {
      return generator;
    }
    throw new Panic("the generator has no state: its $init() has not run, or 'state' was assigned");
  }

  private static long integer(Xoshiro generator, Object[] args) {
    Args.count("rand_int", args, 0, 1);
    if (args.length == 0) {
      return generator.next();
    } else if (args[0] instanceof Long bound && bound > 0) {
      return generator.nextBelow(bound);
    }
    throw Args.invalid("rand_int", "n", "expected a positive integer");
  }

  private static long integerIn(Xoshiro generator, Object n, Object m) {
    long low = Args.integer(n, "rand_int_in_range", "n");
    long high = Args.integer(m, "rand_int_in_range", "m");
    if (low >= high) {
      throw Args.panic("rand_int_in_range", "invalid arguments, [n] must be less than [m]");
    }
    return low + generator.nextBelow(high - low);
  }

  private static double floatIn(Xoshiro generator, Object x, Object y) {
    if (!(x instanceof Double low && y instanceof Double high)) {
      throw Args.invalid(
          "rand_float_in_range", x instanceof Double ? "y" : "x", "expected a float");
    }
    if (low >= high) {
      throw Args.panic("rand_float_in_range", "invalid arguments, [x] must be less than [y]");
    }
    return low + (high - low) * generator.nextDouble();
  }
}
