package dev.pyrotest.pyro.internal.builtin;

import dev.pyrotest.pyro.runtime.Args;
import dev.pyrotest.pyro.runtime.ArrayIter;
import dev.pyrotest.pyro.runtime.Iter;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.PyroQueue;
import dev.pyrotest.pyro.runtime.PyroStack;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Table;
import dev.pyrotest.pyro.runtime.Tup;
import dev.pyrotest.pyro.runtime.Type;
import dev.pyrotest.pyro.runtime.Vec;
import dev.pyrotest.pyro.runtime.VecIter;
import dev.pyrotest.pyro.runtime.Vm;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;

/** Iterators over containers, and over values that follow the iterator protocol. */
public final class Iterators {
  private Iterators() {}

  /** What {@code $iter} returns for an iterable or an iterator. */
  public static Iter of(Vm vm, Object value) {
    Object iterator = Iter.requestFrom(vm, value);
    Iter iter = Iter.adapt(vm, iterator == null ? value : iterator);
    if (iter != null) {
      return iter;
    }
    throw Args.panic(
        "$iter",
        iterator == null
            ? "invalid argument type '"
                + Type.nameOf(value)
                + "', expected an iterator or an iterable type"
            : "invalid type '"
                + Type.nameOf(iterator)
                + "' returned by :$iter() method, not an iterator");
  }

  /** The items of an iterable argument, with the caller's panics for the two ways to be none. */
  static Iter ofArgument(Vm vm, Object iterable, String notIterable, String noNextMethod) {
    Object iterator = Iter.requestFrom(vm, iterable);
    Iter iter = iterator == null ? null : Iter.adapt(vm, iterator);
    if (iter == null) {
      throw new Panic(iterator == null ? notIterable : noNextMethod);
    }
    return iter;
  }

  /** Iterates over the Pyro values that a collection holds now. */
  public static Iter over(Collection<?> values) {
    return over(values.toArray());
  }

  static Iter overNames(Collection<String> names) {
    List<Str> values = new ArrayList<>();
    for (String name : names) {
      values.add(Str.of(name));
    }
    return over(values);
  }

  /** Takes over {@code items}. */
  static Iter over(Object[] items) {
    return new ArrayIter(items);
  }

  static Iter over(Vec vec) {
    return new VecIter(vec);
  }

  /** From the top down. */
  static Iter over(PyroStack stack) {
    return new Iter() {
      private final int version = stack.version;
      private int remaining = stack.size;

      @Override
      public Object next(Vm vm) {
        if (stack.version != version) {
          throw modified("stack");
        }
        return remaining > 0 ? stack.items[--remaining] : vm.emptyErr;
      }
    };
  }

  /** Sees later arrivals too, unless it has already returned what was then the last item. */
  static Iter over(PyroQueue queue) {
    return new Iter() {
      private long position = queue.head();
      private boolean done = queue.size() == 0;

      @Override
      public Object next(Vm vm) {
        position = Math.max(position, queue.head());
        if (done || position == queue.tail()) {
          return vm.emptyErr;
        }
        Object item = queue.itemAt(position++);
        done = position == queue.tail();
        return item;
      }
    };
  }

  static Iter overKeys(Table table) {
    return new TableIter(table) {
      @Override
      public Object next(Vm vm) {
        int found = advance();
        return found < 0 ? vm.emptyErr : Objects.requireNonNull(table.keyAt(found));
      }
    };
  }

  static Iter overValues(Table table) {
    return new TableIter(table) {
      @Override
      public Object next(Vm vm) {
        int found = advance();
        return found < 0 ? vm.emptyErr : table.valueAt(found);
      }
    };
  }

  static Iter overEntries(Table table) {
    return new TableIter(table) {
      @Override
      public Object next(Vm vm) {
        int found = advance();
        return found < 0
            ? vm.emptyErr
            : new Tup(Objects.requireNonNull(table.keyAt(found)), table.valueAt(found));
      }
    };
  }

  private abstract static class TableIter extends Iter {
    private final Table source;
    private final int version;
    private int position;

    TableIter(Table source) {
      this.source = source;
      version = source.version;
    }

    /** The position of the next entry, or -1 at the end. */
    final int advance() {
      if (source.version != version) {
        throw modified(Type.nameOf(source));
      }
      while (position < source.end()) {
        if (source.keyAt(position++) != null) {
          return position - 1;
        }
      }
      return -1;
    }
  }
}
