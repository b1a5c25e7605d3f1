package dev.pyrotest.pyro.runtime;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Looks up methods and fields by name, under Pyro's rules of privacy. */
public final class Members {
  private Members() {}

  /** A public or private method of any value; for a class, a static method. */
  public static @Nullable Callable findMethod(Vm vm, Object receiver, String name) {
    if (receiver instanceof Instance instance) {
      PyroClass.Method method = instance.pyroClass.methods().get(name);
      return method == null ? null : method.body();
    } else if (receiver instanceof PyroClass pyroClass) {
      return pyroClass.staticMethods().get(name);
    }
    return vm.library().method(Type.of(receiver), name);
  }

  /** {@link #findMethod}, for code outside the receiver's class. */
  public static @Nullable Callable findPublicMethod(Vm vm, Object receiver, String name) {
    if (receiver instanceof Instance instance) {
      PyroClass.Method method = instance.pyroClass.methods().get(name);
      return method == null || !method.pub() ? null : method.body();
    }
    boolean hidden = name.startsWith("$") && !(receiver instanceof PyroClass);
    return hidden ? null : findMethod(vm, receiver, name);
  }

  public static Callable superMethod(Object superclass, String name) {
    PyroClass base = (PyroClass) superclass;
    PyroClass.Method method = base.methods().get(name);
    if (method == null) {
      throw new Panic("superclass " + base.name() + " has no method '" + name + "'");
    }
    return method.body();
  }

  /** The value of {@code type as {names[0]: values[0], ...}}. */
  public static Object objectLiteral(Vm vm, Object type, List<String> names, Object[] values) {
    if (!(type instanceof PyroClass pyroClass)) {
      throw new Panic(
          "invalid type: expected class in object literal expression, found " + Type.nameOf(type));
    }
    Instance instance = (Instance) pyroClass.instantiate(vm, new Object[0]);
    for (int i = 0; i < values.length; i++) {
      String name = names.get(i);
      PyroClass.Field field = pyroClass.fields().get(name);
      if (field == null) {
        throw new Panic(
            "in object literal: class " + pyroClass.name() + " has no field '" + name + "'");
      } else if (!field.pub()) {
        throw new Panic(
            "in object literal: field '" + name + "' in class " + pyroClass.name() + " is private");
      }
      instance.fields[field.index()] = values[i];
    }
    return instance;
  }
}
