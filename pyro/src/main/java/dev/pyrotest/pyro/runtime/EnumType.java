package dev.pyrotest.pyro.runtime;

import java.util.LinkedHashMap;
import java.util.Map;

/** An enum declaration's value. */
public final class EnumType extends Obj {
  private final String name;
  private final Map<String, EnumMember> members = new LinkedHashMap<>();

  public EnumType(String name) {
    this.name = name;
  }

  public String name() {
    return name;
  }

  public void add(String memberName, Object value) {
    members.put(memberName, new EnumMember(this, memberName, value));
  }

  /** The members by name, in the order of their declaration. */
  public Map<String, EnumMember> members() {
    return members;
  }

  @Override
  public Type type() {
    return Type.ENUM;
  }
}
