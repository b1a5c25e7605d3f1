package dev.pyrotest.pyro.internal.builtin;

import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.PyroMap;
import dev.pyrotest.pyro.runtime.Table;
import dev.pyrotest.pyro.runtime.Vm;
import org.jspecify.annotations.Nullable;

/** The methods of maps, and those that sets share with them. */
final class MapMethods {
  static final String NAMES =
      "count get set remove contains copy keys values entries is_empty clear iter";

  private MapMethods() {}

  static @Nullable Builtin find(String name) {
    return switch (name) {
      case "get" -> Builtin.of1(name, (vm, self, key) -> get(vm, (PyroMap) self, key));
      case "set" ->
          Builtin.of2(name, (vm, self, key, value) -> set(vm, (PyroMap) self, key, value));
      case "copy" -> Builtin.of0(name, (vm, self) -> copy((PyroMap) self));
      case "keys" -> Builtin.of0(name, (vm, self) -> Iterators.overKeys((Table) self));
      case "values" -> Builtin.of0(name, (vm, self) -> Iterators.overValues((Table) self));
      case "entries", "iter", "$iter" ->
          Builtin.of0(name, (vm, self) -> Iterators.overEntries((Table) self));
      default -> findShared(name);
    };
  }

  static @Nullable Builtin findShared(String name) {
    return switch (name) {
      case "count" -> Builtin.of0(name, (vm, self) -> (long) ((Table) self).size());
      case "is_empty" -> Builtin.of0(name, (vm, self) -> ((Table) self).size() == 0);
      case "contains", "$contains" ->
          Builtin.of1(name, (vm, self, key) -> ((Table) self).contains(vm, key));
      case "remove" -> Builtin.of1(name, (vm, self, key) -> ((Table) self).remove(vm, key));
      case "clear" -> Builtin.of0(name, (vm, self) -> clear((Table) self));
      default -> null;
    };
  }

  static Object get(Vm vm, PyroMap map, Object key) {
    Object value = map.get(vm, key);
    return value == null ? vm.emptyErr : value;
  }

  static Object set(Vm vm, PyroMap map, Object key, Object value) {
    map.put(vm, key, value);
    return Nil.NIL;
  }

  private static PyroMap copy(PyroMap map) {
    if (map.end() == 0) {
      // A defect of the reference, kept so that a test that passes here passes there.
      throw new Panic("copy(): out of memory", "Pyro 0.24.1 cannot copy a new or cleared map");
    }
    PyroMap copy = new PyroMap();
    copy.copyFrom(map);
    return copy;
  }

  private static Object clear(Table table) {
    table.clear();
    return Nil.NIL;
  }
}
