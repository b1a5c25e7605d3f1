package dev.pyrotest.pyro.runtime;

/** Hashes values so that equal ones agree. */
public final class Hashes {
  /**
   * For a key whose hash the program computes or can change, which needs an {@link ObservedIndex}.
   */
  static final long OBSERVABLE = -1;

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

  /**
   * The unsigned 32-bit hash that tables use, or {@link #OBSERVABLE}. Unlike {@code $hash}, it
   * keeps (1, 2), (2, 1) and (3, 0) apart.
   */
  static long forTable(Vm vm, Object key) {
    if (key instanceof Long number) {
      return Integer.toUnsignedLong(Long.hashCode(number));
    }
    return key instanceof Str str ? Integer.toUnsignedLong(str.hashCode()) : forOtherKey(vm, key);
  }

  private static long forOtherKey(Vm vm, Object key) {
    if (key instanceof Tup tup) {
      return forTuple(vm, tup);
    } else if (key instanceof PyroSet
        || (key instanceof Instance instance
            && instance.pyroClass.methods().containsKey("$hash"))) {
      return OBSERVABLE;
    }
    return Integer.toUnsignedLong(Long.hashCode(of(vm, key)));
  }

  private static long forTuple(Vm vm, Tup tup) {
    int outer = vm.enter();
    int hash = 0;
    boolean observable = false;
    for (Object item : tup.items()) {
      long itemHash = forTable(vm, item);
      observable |= itemHash == OBSERVABLE;
      hash = hash * 0x9E3779B1 + (int) itemHash;
    }
    vm.leave(outer);
    return observable ? OBSERVABLE : Integer.toUnsignedLong(hash);
  }
}
