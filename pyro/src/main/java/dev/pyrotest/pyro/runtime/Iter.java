package dev.pyrotest.pyro.runtime;

import org.jspecify.annotations.Nullable;

/** A builtin iterator. */
public abstract class Iter extends Obj {
  /** The next item. Any {@link Err}, usually {@link Vm#emptyErr}, ends the iteration. */
  public abstract Object next(Vm vm);

  /** The panic for a container, named in words, that changed under its iterator. */
  protected static Panic modified(String container) {
    return new Panic(container + " was modified while iterating");
  }

  /** An iterator that calls the value's {@code $next} method, or null if it has none. */
  public static @Nullable Iter adapt(Vm vm, Object iterator) {
    if (iterator instanceof Iter iter) {
      return iter;
    }
    Callable next = Members.findMethod(vm, iterator, "$next");
    if (next == null) {
      return null;
    }
    return new Iter() {
      @Override
      public Object next(Vm vm) {
        return next.call0(vm, iterator);
      }
    };
  }

  /** The result of the value's {@code $iter} method, or null if it has none. */
  public static @Nullable Object requestFrom(Vm vm, Object iterable) {
    if (iterable instanceof Iter) {
      return iterable;
    } else if (iterable instanceof Vec vec) {
      return new VecIter(vec);
    } else if (iterable instanceof Tup tup) {
      return new ArrayIter(tup.items());
    }
    Callable method = Members.findMethod(vm, iterable, "$iter");
    return method == null ? null : method.call0(vm, iterable);
  }

  @Override
  public final Type type() {
    return Type.ITER;
  }
}
