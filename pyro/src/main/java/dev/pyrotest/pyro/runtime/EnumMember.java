package dev.pyrotest.pyro.runtime;

/** One member of an enum. */
public final class EnumMember extends Obj {
  private final EnumType owner;
  private final String name;
  private final Object value;

  EnumMember(EnumType owner, String name, Object value) {
    this.owner = owner;
    this.name = name;
    this.value = value;
  }

  public EnumType owner() {
    return owner;
  }

  public String name() {
    return name;
  }

  /** The name as {@code Enum::Member}. */
  public String fullName() {
    return owner.name() + "::" + name;
  }

  /** The value assigned in the declaration, or Pyro's null. */
  public Object value() {
    return value;
  }

  @Override
  public Type type() {
    return Type.ENUM_MEMBER;
  }
}
