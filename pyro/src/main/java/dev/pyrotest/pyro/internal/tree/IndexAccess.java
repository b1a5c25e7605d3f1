package dev.pyrotest.pyro.internal.tree;

import dev.pyrotest.pyro.runtime.Containers;
import dev.pyrotest.pyro.runtime.Type;
import dev.pyrotest.pyro.runtime.Vm;
import org.jspecify.annotations.Nullable;

/** Reads {@code receiver[key]}, or assigns it if there is a value. */
public final class IndexAccess extends SitedOp {
  public final Op receiver;
  public final Op key;
  public final @Nullable Op value;

  /** The receiver's type the last time that this ran in the tree. */
  public @Nullable Type receiverType;

  public IndexAccess(Vm vm, int site, Op receiver, Op key, @Nullable Op value) {
    super(vm, site);
    this.receiver = receiver;
    this.key = key;
    this.value = value;
  }

  @Override
  public Object eval(Object[] frame) {
    Object container = receiver.value(frame);
    Object index = key.value(frame);
    receiverType = Type.of(container);
    return value == null ? get(container, index) : set(container, index, value.eval(frame));
  }

  public Object get(Object container, Object index) {
    vm.site = site;
    return Containers.get(vm, container, index);
  }

  public Object set(Object container, Object index, Object item) {
    vm.site = site;
    return Containers.set(vm, container, index, item);
  }
}
