package dev.pyrotest.pyro.runtime;

import java.util.Arrays;

/** Calls any value, as {@code callee(args)} does. */
public final class Calls {
  private static final int MAX_ARGUMENTS = 255;

  private Calls() {}

  /** The callee may keep {@code args}, which must be exactly an {@code Object[]}. */
  public static Object callN(Vm vm, Object callee, Object[] args) {
    return callN(vm, callee, Nil.NIL, args);
  }

  /** Calls a value with a receiver, which only a method uses. */
  public static Object callN(Vm vm, Object callee, Object self, Object[] args) {
    if (callee instanceof Callable function) {
      return function.callN(vm, self, args);
    } else if (callee instanceof PyroClass pyroClass) {
      return pyroClass.instantiate(vm, args);
    } else if (callee instanceof Instance) {
      Callable method = Members.findMethod(vm, callee, "$call");
      if (method == null) {
        throw new Panic("object is not callable");
      }
      return method.callN(vm, callee, args);
    }
    return vm.library().callOther(vm, callee, args);
  }

  public static Object call0(Vm vm, Object callee) {
    return callee instanceof Callable function
        ? function.call0(vm, Nil.NIL)
        : callN(vm, callee, new Object[0]);
  }

  public static Object call1(Vm vm, Object callee, Object a) {
    return callee instanceof Callable function
        ? function.call1(vm, Nil.NIL, a)
        : callN(vm, callee, new Object[] {a});
  }

  public static Object call2(Vm vm, Object callee, Object a, Object b) {
    return callee instanceof Callable function
        ? function.call2(vm, Nil.NIL, a, b)
        : callN(vm, callee, new Object[] {a, b});
  }

  /** Replaces the last of {@code args} with its items, for a call written {@code f(a, *rest)}. */
  public static Object[] spread(Object[] args, boolean toMethod) {
    int fixed = args.length - 1;
    Object[] rest;
    if (args[fixed] instanceof Tup tup) {
      rest = tup.items();
    } else if (args[fixed] instanceof Vec vec) {
      rest = vec.toArray();
    } else {
      throw new Panic("can only unpack a vector or tuple");
    }
    if (rest.length > MAX_ARGUMENTS - fixed) {
      throw new Panic(toMethod ? "too many arguments to unpack" : "too many arguments (max: 255)");
    }
    Object[] all = Arrays.copyOf(args, fixed + rest.length);
    System.arraycopy(rest, 0, all, fixed, rest.length);
    return all;
  }
}
