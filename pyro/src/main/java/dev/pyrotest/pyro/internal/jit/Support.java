package dev.pyrotest.pyro.internal.jit;

import dev.pyrotest.pyro.runtime.Closure;
import dev.pyrotest.pyro.runtime.Containers;
import dev.pyrotest.pyro.runtime.FunctionCode;
import dev.pyrotest.pyro.runtime.Instance;
import dev.pyrotest.pyro.runtime.PyroClass;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Tup;
import dev.pyrotest.pyro.runtime.Vec;
import dev.pyrotest.pyro.runtime.Vm;
import org.jspecify.annotations.Nullable;

/** Small operations that compiled code calls and the JVM inlines. */
final class Support {
  private Support() {}

  static Object box(long value) {
    return value;
  }

  static Object box(double value) {
    return value;
  }

  /** The value of a split {@link Operand}. */
  static Object join(@Nullable Object ref, long number) {
    return ref != null ? ref : (Object) number;
  }

  static Object join(@Nullable Object ref, double number) {
    return ref != null ? ref : (Object) number;
  }

  static long longPart(Object value) {
    return value instanceof Long number ? number : 0;
  }

  static double doublePart(Object value) {
    return value instanceof Double number ? number : 0;
  }

  static @Nullable Object unlessLong(Object value) {
    return value instanceof Long ? null : value;
  }

  static @Nullable Object unlessDouble(Object value) {
    return value instanceof Double ? null : value;
  }

  /** Whether comparing {@code value} as a double gives the exact answer. */
  static boolean fitsDouble(long value) {
    return value >= -(1L << 53) && value <= 1L << 53;
  }

  static Object @Nullable [] fieldsOf(@Nullable Object value, Object pyroClass) {
    return value instanceof Instance instance && instance.pyroClass == pyroClass
        ? instance.fields
        : null;
  }

  static Object allocate(Object pyroClass, Object[] fields) {
    return new Instance((PyroClass) pyroClass, fields);
  }

  static Object allocate(Object pyroClass, Vm vm) {
    return ((PyroClass) pyroClass).allocate(vm);
  }

  static Object vecGet(Object receiver, long index) {
    Vec vec = (Vec) receiver;
    return vec.items[Containers.position(index, vec.size)];
  }

  static Object tupGet(Object receiver, long index) {
    Object[] items = ((Tup) receiver).items();
    return items[Containers.position(index, items.length)];
  }

  static Object strGet(Object receiver, long index) {
    byte[] bytes = ((Str) receiver).bytes();
    return Str.ofByte(bytes[Containers.position(index, bytes.length)]);
  }

  static Object vecSet(Object receiver, long index, Object value) {
    return Containers.set((Vec) receiver, index, value);
  }

  /** The code to which a call with {@code count} arguments goes. */
  static FunctionCode codeOf(@Nullable Object callee, int count, FunctionCode otherwise) {
    return callee instanceof Closure closure && closure.prototype.directArity == count
        ? closure.prototype.code
        : otherwise;
  }
}
