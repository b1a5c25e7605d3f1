package dev.pyrotest.pyro.internal.tree;

import dev.pyrotest.pyro.runtime.Err;
import dev.pyrotest.pyro.runtime.Iter;
import dev.pyrotest.pyro.runtime.RangeIter;

/** A {@code for} loop over the {@link Iter} in one slot, which puts each item in another. */
public final class ForLoop extends Repeat {
  public final Local iterator;
  public final Local item;

  /** Whether the iterator was a range last time or, before the first, is written as one. */
  public boolean overRange;

  public ForLoop(Parts parts, Local iterator, Local item, boolean writtenAsRange) {
    super(parts);
    this.iterator = iterator;
    this.item = item;
    overRange = writtenAsRange;
    item.writers.add(this);
  }

  @Override
  boolean startRound(Object[] frame) {
    Iter iter = (Iter) frame[iterator.slot];
    overRange = iter instanceof RangeIter;
    vm.site = parts.site();
    Object next = iter.next(vm);
    frame[item.slot] = next;
    return !(next instanceof Err);
  }

  @Override
  void endRound(Object[] frame) {}
}
