package dev.pyrotest.pyro.internal.tree;

/** {@code break} or {@code continue}. */
public final class Jump extends Action {
  public static final Jump BREAK = new Jump();
  public static final Jump CONTINUE = new Jump();

  private Jump() {}

  @Override
  public Object run(Object[] frame) {
    return this;
  }
}
