package dev.pyrotest.pyro.runtime;

/** An error value. */
public final class Err extends Obj {
  private final Str message;
  private final PyroMap details = new PyroMap();

  public Err(Str message) {
    this.message = message;
  }

  public Str message() {
    return message;
  }

  public PyroMap details() {
    return details;
  }

  @Override
  public Type type() {
    return Type.ERR;
  }
}
