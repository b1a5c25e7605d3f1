package dev.pyrotest.pyro.internal.tree;

import dev.pyrotest.pyro.runtime.Cell;
import org.jspecify.annotations.Nullable;

/** Reads the cell in a slot, or writes it if there is a value. */
public final class CellAccess extends Op {
  public final Local local;
  public final @Nullable Op value;

  public CellAccess(Local local, @Nullable Op value) {
    this.local = local;
    this.value = value;
  }

  @Override
  public Object eval(Object[] frame) {
    Cell cell = (Cell) frame[local.slot];
    if (value != null) {
      cell.value = value.eval(frame);
    }
    return cell.value;
  }
}
