package dev.pyrotest.pyro.runtime;

/** A value that lives on Pyro's heap: any but null, a bool, a number or a rune. */
public abstract class Obj {
  protected Obj() {
    if (Thread.currentThread() instanceof PyroThread thread && thread.counting) {
      thread.allocations++;
    }
  }

  public abstract Type type();
}
