package dev.pyrotest.pyro.internal.stdlib;

import dev.pyrotest.pyro.internal.builtin.ValueText;
import dev.pyrotest.pyro.runtime.Arithmetic;
import dev.pyrotest.pyro.runtime.Buf;
import dev.pyrotest.pyro.runtime.Callable;
import dev.pyrotest.pyro.runtime.Comparisons;
import dev.pyrotest.pyro.runtime.Containers;
import dev.pyrotest.pyro.runtime.Err;
import dev.pyrotest.pyro.runtime.Instance;
import dev.pyrotest.pyro.runtime.Iter;
import dev.pyrotest.pyro.runtime.Members;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.PyroClass;
import dev.pyrotest.pyro.runtime.PyroMap;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Tup;
import dev.pyrotest.pyro.runtime.Type;
import dev.pyrotest.pyro.runtime.Vec;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.syntax.BinaryOperator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Writes one value as JSON. Like the reference, it quotes strings as {@code $debug} does. */
final class JsonWriter {
  private final Vm vm;
  private final Object indent;
  private final boolean multiline;
  private final Buf out = new Buf();
  private final List<Object> enclosing = new ArrayList<>();

  /** Off while writing what a {@code $json} method gave, which the reference does not check. */
  private boolean checksCycles = true;

  /** A bad {@code indent} is a panic only once something has to be indented. */
  JsonWriter(Vm vm, Object indent, boolean multiline) {
    this.vm = vm;
    this.indent = indent;
    this.multiline = multiline;
  }

  Str write(Object value) {
    add(value);
    return out.toStr();
  }

  private void add(Object value) {
    switch (Type.of(value)) {
      case STR, I64, F64, BOOL, NULL -> out.add(ValueText.debug(vm, value).bytes());
      case MAP -> addMap((PyroMap) value);
      case VEC -> addItems(value, "vector", ((Vec) value).size);
      case TUP -> addItems(value, "tuple", ((Tup) value).items().length);
      default -> {
        Callable custom = Members.findMethod(vm, value, "$json");
        if (custom != null) {
          addCustom(value, custom.call0(vm, value));
        } else if (value instanceof Instance instance) {
          addFields(instance);
        } else {
          throw new Panic(
              "invalid input: type: "
                  + Type.nameOf(value)
                  + ", value: "
                  + ValueText.debug(vm, value));
        }
      }
    }
  }

  private void addItems(Object container, String kind, int size) {
    int outer = open(container, kind, '[');
    Iter items = Containers.iterate(vm, container);
    int count = 0;
    for (Object item = items.next(vm); !(item instanceof Err); item = items.next(vm)) {
      startItem(count++);
      add(item);
    }
    close(outer, size, ']');
  }

  private void addMap(PyroMap map) {
    int outer = open(map, "map", '{');
    int version = map.version;
    int count = 0;
    for (int position = 0; position < map.end(); position++) {
      Object key = map.keyAt(position);
      if (key != null) {
        startItem(count++);
        if (!(key instanceof Str)) {
          throw new Panic("invalid key type " + Type.nameOf(key) + " in map, expected a string");
        }
        addMember(key, map.valueAt(position));
        if (map.version != version) {
          throw new Panic("map was modified while iterating");
        }
      }
    }
    close(outer, count, '}');
  }

  private void addFields(Instance instance) {
    int outer = open(instance, "object", '{');
    int count = 0;
    for (Map.Entry<String, PyroClass.Field> field : instance.pyroClass.fields().entrySet()) {
      if (field.getValue().pub()) {
        startItem(count++);
        addMember(Str.of(field.getKey()), instance.fields[field.getValue().index()]);
      }
    }
    close(outer, count, '}');
  }

  private void addMember(Object key, Object value) {
    add(key);
    out.addAscii(": ");
    add(value);
  }

  private void addCustom(Object owner, Object json) {
    String returned =
        "method $json() on object of type " + Type.nameOf(owner) + " returned invalid ";
    if (!(json instanceof Str text)) {
      throw new Panic(returned + "type " + Type.nameOf(json) + ", expected a string");
    }
    if (!multiline) {
      out.add(text.bytes());
      return;
    }
    Object parsed;
    try {
      parsed = JsonModule.fromJson(vm, text, false);
    } catch (Panic e) {
      throw new Panic(returned + "JSON");
    }
    checksCycles = false;
    add(parsed);
    checksCycles = true;
  }

  /** As in the reference, the search for a cycle uses {@code ==}, which a class may overload. */
  private int open(Object container, String kind, char bracket) {
    for (Object other : enclosing) {
      if (checksCycles && Comparisons.equal(vm, other, container)) {
        throw new Panic("cycle detected: " + kind + " contains itself");
      }
    }
    enclosing.add(container);
    out.add((byte) bracket);
    return vm.enter();
  }

  private void startItem(int index) {
    if (index > 0) {
      out.addAscii(multiline ? "," : ", ");
    }
    breakLine();
  }

  private void close(int outer, int size, char bracket) {
    vm.leave(outer);
    enclosing.remove(enclosing.size() - 1);
    if (size > 0) {
      breakLine();
    }
    out.add((byte) bracket);
  }

  private void breakLine() {
    if (multiline) {
      Object width = Arithmetic.apply(vm, BinaryOperator.ADD, 0L, indent);
      Str step = (Str) Arithmetic.apply(vm, BinaryOperator.MULTIPLY, Str.ofByte((byte) ' '), width);
      out.add((byte) '\n');
      out.add(step.repeat(enclosing.size()).bytes());
    }
  }
}
