package dev.pyrotest.pyro.internal.runtime;

/** The program called {@code $exit}. */
public final class Exit extends Unwind {
  private final long code;

  public Exit(long code) {
    super("$exit(" + code + ")");
    this.code = code;
  }

  public long code() {
    return code;
  }
}
