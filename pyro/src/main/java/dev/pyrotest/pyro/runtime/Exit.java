package dev.pyrotest.pyro.runtime;

/** The program called {@code $exit}. */
public final class Exit extends Unwind {
  private final long code;

  public Exit(long code) {
    super("$exit(" + code + ")");
    this.code = code;
  }

  /** Reports a panic that happened during this exit, and gives the exit that takes its place. */
  public Exit failedWith(Vm vm, Unwind panic) {
    Diagnostics.print(vm, panic);
    Exit failed = new Exit(1);
    failed.trace = trace;
    return failed;
  }

  public long code() {
    return code;
  }
}
