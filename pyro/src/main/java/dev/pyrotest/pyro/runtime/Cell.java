package dev.pyrotest.pyro.runtime;

/** A variable that outlives a call or is shared: a captured local, a static field or a default. */
public final class Cell {
  public Object value;

  public Cell(Object value) {
    this.value = value;
  }
}
