package dev.pyrotest.pyro.internal.tree;

import dev.pyrotest.pyro.runtime.Vm;

/** An expression that can call out or panic, and so has a place in stack traces. */
public abstract class SitedOp extends Op {
  final Vm vm;

  /** What {@link Vm#site} must be while this operation runs. */
  public final int site;

  SitedOp(Vm vm, int site) {
    this.vm = vm;
    this.site = site;
  }
}
