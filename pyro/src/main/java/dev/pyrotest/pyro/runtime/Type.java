package dev.pyrotest.pyro.runtime;

/** The kinds of value, each with its own table of builtin methods. */
public enum Type {
  NULL("null"),
  BOOL("bool"),
  I64("i64"),
  F64("f64"),
  RUNE("rune"),
  STR("str"),
  BUF("buf"),
  TUP("tup"),
  VEC("vec"),
  STACK("stack"),
  MAP("map"),
  SET("set"),
  QUEUE("queue"),
  ITER("iter"),
  FILE("file"),
  ERR("err"),
  MODULE("module"),
  CLASS("class"),
  INSTANCE("instance"),
  FUNC("func"),
  METHOD("method"),
  ENUM("enum"),
  ENUM_MEMBER("enum member");

  private final String label;

  Type(String label) {
    this.label = label;
  }

  public static Type of(Object value) {
    if (value instanceof Obj obj) {
      return obj.type();
    } else if (value instanceof Long) {
      return I64;
    } else if (value instanceof Double) {
      return F64;
    } else if (value instanceof Boolean) {
      return BOOL;
    }
    return value instanceof Rune ? RUNE : NULL;
  }

  /** The name that {@code $type} and panic messages give to a value's type. */
  public static String nameOf(Object value) {
    if (value instanceof Instance instance) {
      return instance.pyroClass.name();
    }
    return value instanceof EnumMember member ? member.owner().name() : of(value).label;
  }
}
