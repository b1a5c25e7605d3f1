package dev.pyrotest.pyro.internal.tree;

import dev.pyrotest.pyro.runtime.Callable;
import dev.pyrotest.pyro.runtime.Instance;
import dev.pyrotest.pyro.runtime.Members;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.PyroClass;
import dev.pyrotest.pyro.runtime.PyroModule;
import dev.pyrotest.pyro.runtime.Type;
import dev.pyrotest.pyro.runtime.Vm;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the method of one name for the receivers at one place in the code. */
public final class MethodSite {
  /** How the method is used, which decides the reach and the words of a failed lookup. */
  public enum Use {
    ON_SELF,
    PUBLIC,
    PUBLIC_SPREAD,
    PUBLIC_COUNT
  }

  private final Vm vm;
  private final String name;
  private final Use use;
  private final ClassCache<Callable> others = new ClassCache<>();
  private final ClassCache<Callable> statics = new ClassCache<>();
  private @Nullable Map<Type, Callable> builtins;

  /** The first class of an instance seen here, and its method. */
  public @Nullable PyroClass cachedClass;

  public @Nullable Callable cachedMethod;

  /** The Java class of the last builtin value seen here, and its method. */
  public @Nullable Class<?> builtinClass;

  public @Nullable Callable builtinMethod;

  public MethodSite(Vm vm, String name, Use use) {
    this.vm = vm;
    this.name = name;
    this.use = use;
  }

  public boolean seenSeveralTypes() {
    return !others.isEmpty() || builtins != null || (cachedClass != null && builtinClass != null);
  }

  /** The receiver's method. The caller has set {@link Vm#site}. */
  public Callable find(Object receiver) {
    Callable method;
    if (receiver instanceof Instance instance) {
      method = instance.pyroClass == cachedClass ? cachedMethod : others.get(instance.pyroClass);
    } else if (receiver instanceof PyroClass type) {
      method = statics.get(type);
    } else {
      method = receiver.getClass() == builtinClass ? builtinMethod : null;
    }
    return method != null ? method : findAndCache(receiver);
  }

  private Callable findAndCache(Object receiver) {
    if (receiver instanceof PyroClass type) {
      return remember(statics, type, lookUp(receiver));
    }
    if (!(receiver instanceof Instance instance)) {
      return findBuiltin(receiver);
    }
    Callable method = lookUp(receiver);
    if (cachedClass != null || instance.pyroClass.isBeingDeclared()) {
      return remember(others, instance.pyroClass, method);
    }
    cachedClass = instance.pyroClass;
    cachedMethod = method;
    return method;
  }

  private static Callable remember(ClassCache<Callable> cache, PyroClass type, Callable method) {
    if (!type.isBeingDeclared()) {
      cache.put(type, method);
    }
    return method;
  }

  private Callable findBuiltin(Object receiver) {
    if (builtins == null && builtinClass != null) {
      builtins = new HashMap<>();
    }
    Callable method = builtins == null ? null : builtins.get(Type.of(receiver));
    if (method == null) {
      method = lookUp(receiver);
      if (builtins != null) {
        builtins.put(Type.of(receiver), method);
      }
    }
    builtinClass = receiver.getClass();
    builtinMethod = method;
    return method;
  }

  private Callable lookUp(Object receiver) {
    Callable method =
        use == Use.ON_SELF
            ? Members.findMethod(vm, receiver, name)
            : Members.findPublicMethod(vm, receiver, name);
    if (method == null) {
      throw new Panic(whyMissing(receiver));
    }
    return method;
  }

  private String whyMissing(Object receiver) {
    boolean isPrivate = Members.findMethod(vm, receiver, name) != null;
    String subject = "receiver of type " + Type.nameOf(receiver);
    if (use != Use.PUBLIC_COUNT) {
      return isPrivate && use == Use.PUBLIC
          ? "method '" + name + "' is private"
          : subject + " has no method '" + name + "'";
    } else if (receiver instanceof PyroModule) {
      return "receiver has no 'count' method: the receiver is a module, did you mean to use '::'?";
    }
    return isPrivate
        ? "the receiver's 'count' method is private"
        : subject + " has no 'count' method";
  }
}
