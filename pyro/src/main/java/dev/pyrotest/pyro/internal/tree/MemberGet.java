package dev.pyrotest.pyro.internal.tree;

import dev.pyrotest.pyro.runtime.EnumMember;
import dev.pyrotest.pyro.runtime.EnumType;
import dev.pyrotest.pyro.runtime.Global;
import dev.pyrotest.pyro.runtime.Instance;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.PyroClass;
import dev.pyrotest.pyro.runtime.PyroModule;
import dev.pyrotest.pyro.runtime.Type;
import dev.pyrotest.pyro.runtime.Vm;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads {@code receiver::name} from a module or an enum. */
public final class MemberGet extends SitedOp {
  public final Op receiver;
  private final String name;
  private final boolean seesPrivate;
  private @Nullable Object cachedOwner;

  /** A module's {@link Global}, or an {@link EnumMember}. */
  private Object cached = Nil.NIL;

  public MemberGet(Vm vm, int site, Op receiver, String name, boolean seesPrivate) {
    super(vm, site);
    this.receiver = receiver;
    this.name = name;
    this.seesPrivate = seesPrivate;
  }

  @Override
  public Object eval(Object[] frame) {
    return get(receiver.eval(frame));
  }

  @SuppressWarnings("ReferenceEquality") // Modules and enums are equal only to themselves.
  public Object get(Object owner) {
    if (owner != cachedOwner) {
      cached = lookUp(owner);
      cachedOwner = owner;
    }
    return cached instanceof Global global ? Objects.requireNonNull(global.value) : cached;
  }

  private Object lookUp(Object owner) {
    vm.site = site;
    String missing = " has no member '" + name + "'";
    if (owner instanceof PyroModule module) {
      if (module.get(name) == null) {
        throw new Panic("module" + missing);
      } else if (!seesPrivate && !module.global(name).isPublic()) {
        throw new Panic("module member '" + name + "' is private");
      }
      return module.global(name);
    } else if (owner instanceof EnumType enumType) {
      EnumMember member = enumType.members().get(name);
      if (member == null) {
        throw new Panic("enum" + missing);
      }
      return member;
    } else if (owner instanceof Instance) {
      throw new Panic("receiver (instance of type " + Type.nameOf(owner) + ")" + missing);
    } else if (owner instanceof PyroClass pyroClass) {
      throw new Panic("receiver (class of type " + pyroClass.name() + ")" + missing);
    }
    throw new Panic("receiver of type " + Type.nameOf(owner) + missing);
  }
}
