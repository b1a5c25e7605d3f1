package dev.pyrotest.pyro.runtime;

/** Indexing, unpacking and iterating, on any value. */
public final class Containers {
  private Containers() {}

  /** The value of {@code receiver[key]}. */
  public static Object get(Vm vm, Object receiver, Object key) {
    if (receiver instanceof Vec vec) {
      return vec.items[position(index(key), vec.size)];
    } else if (receiver instanceof PyroMap map) {
      Object value = map.get(vm, key);
      return value == null ? vm.emptyErr : value;
    } else if (receiver instanceof Tup tup) {
      return tup.items()[position(index(key), tup.items().length)];
    } else if (receiver instanceof Str str) {
      return Str.ofByte(str.bytes()[position(index(key), str.length())]);
    }
    if (receiver instanceof Buf buf && key instanceof Long at && at >= 0 && at < buf.size) {
      return (long) (buf.bytes[at.intValue()] & 0xFF);
    }
    return indexMethod(vm, receiver, "$get", "indexing").call1(vm, receiver, key);
  }

  /** Runs {@code receiver[key] = value}, and returns the value of that expression. */
  public static Object set(Vm vm, Object receiver, Object key, Object value) {
    if (receiver instanceof Vec vec) {
      return set(vec, index(key), value);
    } else if (receiver instanceof PyroMap map) {
      map.put(vm, key, value);
      return value;
    }
    String action = receiver instanceof Obj ? "index assignment" : "indexing";
    return indexMethod(vm, receiver, "$set", action).call2(vm, receiver, key, value);
  }

  public static Object set(Vec vec, long index, Object value) {
    vec.items[position(index, vec.size)] = value;
    vec.version++;
    return value;
  }

  private static Callable indexMethod(Vm vm, Object receiver, String name, String action) {
    Callable method = Members.findMethod(vm, receiver, name);
    if (method == null) {
      throw new Panic(
          "invalid operand type: '" + Type.nameOf(receiver) + "' does not support [] " + action);
    }
    return method;
  }

  private static long index(Object key) {
    if (!(key instanceof Long index)) {
      throw new Panic("invalid index type '" + Type.nameOf(key) + "', expected 'i64'");
    }
    return index;
  }

  /** Checks an index, which counts from the end if it is negative. */
  public static int position(long index, int size) {
    long position = index < 0 ? index + size : index;
    if (position < 0 || position >= size) {
      throw outOfRange(position);
    }
    return (int) position;
  }

  private static Panic outOfRange(long position) {
    return new Panic("index " + position + " is out of range");
  }

  /** An array that starts with the first {@code count} items of a tuple or vector. */
  public static Object[] unpack(Object value, int count) {
    if (value instanceof Tup tup && tup.items().length >= count) {
      return tup.items();
    } else if (value instanceof Vec vec && vec.size >= count) {
      return vec.items;
    }
    throw cannotUnpack(value, count);
  }

  private static Panic cannotUnpack(Object value, int count) {
    String need = ", unpacking requires at least " + count;
    if (value instanceof Tup tup) {
      return new Panic("tuple count is " + tup.items().length + need);
    } else if (value instanceof Vec vec) {
      return new Panic("vector count is " + vec.size + need);
    }
    return new Panic("type '" + Type.nameOf(value) + "' cannot be unpacked");
  }

  /** What a {@code for} loop takes its items from. */
  public static Iter iterate(Vm vm, Object iterable) {
    Object iterator = Iter.requestFrom(vm, iterable);
    if (iterator == null) {
      throw new Panic("type '" + Type.nameOf(iterable) + "' is not iterable");
    }
    Iter iter = Iter.adapt(vm, iterator);
    if (iter == null) {
      throw new Panic("invalid iterator: no :$next() method");
    }
    return iter;
  }

  public static PyroSet setOf(Vm vm, Object[] items) {
    PyroSet set = new PyroSet();
    for (Object item : items) {
      set.add(vm, item);
    }
    return set;
  }

  /** Takes each key followed by its value. */
  public static PyroMap mapOf(Vm vm, Object[] items) {
    PyroMap map = new PyroMap();
    for (int i = 0; i < items.length; i += 2) {
      map.put(vm, items[i], items[i + 1]);
    }
    return map;
  }

  /** Joins the parts of an interpolated string, each a {@link Str}. */
  public static Str concatenate(Object[] parts) {
    long length = 0;
    for (Object part : parts) {
      length += ((Str) part).length();
    }
    byte[] joined = new byte[Str.checkedLength(length)];
    int at = 0;
    for (Object part : parts) {
      byte[] bytes = ((Str) part).bytes();
      System.arraycopy(bytes, 0, joined, at, bytes.length);
      at += bytes.length;
    }
    return Str.wrap(joined);
  }
}
