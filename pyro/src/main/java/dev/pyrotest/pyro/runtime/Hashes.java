package dev.pyrotest.pyro.runtime;

/** Hashes values so that equal ones agree. */
public final class Hashes {
  private Hashes() {}

  /** The value of {@code $hash}, which is the reference's wherever that is not an address. */
  public static long of(Vm vm, Object value) {
    if (value instanceof Long number) {
      return number;
    } else if (value instanceof Str str) {
      return str.hash();
    } else if (value instanceof Rune rune) {
      return rune.value();
    } else if (value instanceof Double number) {
      return ofFloat(number);
    } else if (value instanceof Boolean bool) {
      return bool ? 456 : 789;
    } else if (value instanceof Tup || value instanceof PyroSet) {
      return ofItems(vm, value);
    }
    boolean userDefined = value instanceof Instance || value instanceof PyroClass;
    Callable method = userDefined ? Members.findMethod(vm, value, "$hash") : null;
    if (method != null) {
      return Arithmetic.rawBits(method.call0(vm, value));
    }
    return value == Nil.NIL ? 123 : System.identityHashCode(value);
  }

  private static long ofFloat(double value) {
    if (Comparisons.compare((long) value, value) == 0) {
      return (long) value;
    } else if (Double.isInfinite(value)) {
      return 123456789;
    }
    return Double.isNaN(value) ? 0 : Double.doubleToRawLongBits(value);
  }

  private static long ofItems(Vm vm, Object container) {
    int outer = vm.enter();
    long hash = 0;
    if (container instanceof Tup tup) {
      for (Object item : tup.items()) {
        hash ^= of(vm, item);
      }
    } else if (container instanceof PyroSet set) {
      for (int position = 0; position < set.end(); position++) {
        Object item = set.keyAt(position);
        hash ^= item == null ? 0 : of(vm, item);
      }
    }
    vm.leave(outer);
    return hash;
  }

  /** Whether a key, or an item of it, is an instance with a {@code $hash} method. */
  static boolean callsProgram(Object key) {
    if (key instanceof Tup tup) {
      for (Object item : tup.items()) {
        if (hasHashMethod(item)) {
          return true;
        }
      }
    }
    return hasHashMethod(key);
  }

  private static boolean hasHashMethod(Object value) {
    return value instanceof Instance instance && instance.pyroClass.methods().containsKey("$hash");
  }

  /** The hash that tables use. Unlike {@code $hash}, it keeps (1, 2), (2, 1) and (3, 0) apart. */
  static int forTable(Vm vm, Object key) {
    if (key instanceof Long number) {
      return Long.hashCode(number);
    } else if (key instanceof Str str) {
      return str.hashCode();
    }
    return key instanceof Tup tup ? forTuple(vm, tup) : Long.hashCode(of(vm, key));
  }

  private static int forTuple(Vm vm, Tup tup) {
    int outer = vm.enter();
    int hash = 0;
    for (Object item : tup.items()) {
      hash = hash * 0x9E3779B1 + (item instanceof Long n ? Long.hashCode(n) : forTable(vm, item));
    }
    vm.leave(outer);
    return hash;
  }
}
