package dev.pyrotest.pyro.internal.tree;

import dev.pyrotest.pyro.runtime.Cell;
import dev.pyrotest.pyro.runtime.Instance;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.PyroClass;
import dev.pyrotest.pyro.runtime.Type;
import dev.pyrotest.pyro.runtime.Vm;
import org.jspecify.annotations.Nullable;

/** Reads {@code receiver.name}, or assigns it if there is a value. */
public final class FieldAccess extends SitedOp {
  public final Op receiver;
  public final @Nullable Op value;
  private final String name;
  private final boolean viaSelf;
  private final ClassCache<PyroClass.Field> others = new ClassCache<>();
  private @Nullable PyroClass staticOwner;
  private @Nullable Cell staticCell;

  /** The first class seen here, and its field's index. */
  public @Nullable PyroClass cachedClass;

  public int cachedIndex;

  public FieldAccess(
      Vm vm, int site, Op receiver, String name, boolean viaSelf, @Nullable Op value) {
    super(vm, site);
    this.receiver = receiver;
    this.name = name;
    this.viaSelf = viaSelf;
    this.value = value;
  }

  @Override
  public Object eval(Object[] frame) {
    Object owner = receiver.value(frame);
    return value == null ? get(owner) : set(owner, value.eval(frame));
  }

  public Object get(Object owner) {
    return owner instanceof Instance instance
        ? instance.fields[indexIn(instance.pyroClass)]
        : staticField(owner).value;
  }

  public Object set(Object owner, Object newValue) {
    if (owner instanceof Instance instance) {
      instance.fields[indexIn(instance.pyroClass)] = newValue;
    } else {
      staticField(owner).value = newValue;
    }
    return newValue;
  }

  private int indexIn(PyroClass pyroClass) {
    if (pyroClass == cachedClass) {
      return cachedIndex;
    }
    PyroClass.Field field = others.get(pyroClass);
    return field == null ? lookUp(pyroClass) : field.index();
  }

  private int lookUp(PyroClass pyroClass) {
    vm.site = site;
    PyroClass.Field field = pyroClass.fields().get(name);
    if (field == null) {
      throw new Panic(pyroClass.name() + " has no field '" + name + "'");
    } else if (!field.pub() && !viaSelf) {
      throw new Panic("field '" + name + "' is private");
    }
    if (cachedClass == null) {
      cachedClass = pyroClass;
      cachedIndex = field.index();
      if (receiver instanceof LocalGet get && get.local.seenClass == null) {
        get.local.seenClass = pyroClass;
      }
    } else {
      others.put(pyroClass, field);
    }
    return field.index();
  }

  private Cell staticField(Object owner) {
    return owner instanceof PyroClass type && type == staticOwner && staticCell != null
        ? staticCell
        : lookUpStatic(owner);
  }

  private Cell lookUpStatic(Object owner) {
    vm.site = site;
    if (!(owner instanceof PyroClass pyroClass)) {
      throw new Panic(Type.nameOf(owner) + " has no field '" + name + "'");
    }
    Cell cell = pyroClass.staticFields().get(name);
    if (cell == null) {
      throw new Panic(pyroClass.name() + " has no static field '" + name + "'");
    }
    staticOwner = pyroClass;
    staticCell = cell;
    return cell;
  }
}
