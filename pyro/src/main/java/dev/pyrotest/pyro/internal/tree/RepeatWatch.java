package dev.pyrotest.pyro.internal.tree;

import dev.pyrotest.pyro.runtime.StateSnapshot;
import dev.pyrotest.pyro.runtime.WorkMeter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds out whether one run of a hot loop goes round in circles, before it is compiled. */
final class RepeatWatch {
  /** A state that returns every 1, 2, 3, 4 or 6 rounds is back after this many. */
  private static final int ROUNDS = 12;

  private final Repeat loop;
  private final WorkMeter meter;
  private final long outsideUses;
  private @Nullable StateSnapshot first;
  private int rounds;

  RepeatWatch(Repeat loop, WorkMeter meter) {
    this.loop = loop;
    this.meter = meter;
    outsideUses = meter.outsideUses();
  }

  /** Call it before each round, for as long as it returns true. */
  boolean goesOn(Object[] frame) {
    if (rounds++ == 0) {
      first = snapshot(frame);
    } else if (rounds > ROUNDS) {
      if (first != null && meter.outsideUses() == outsideUses && first.matches(snapshot(frame))) {
        meter.loopRepeats();
      }
      return false;
    }
    return first != null;
  }

  private @Nullable StateSnapshot snapshot(Object[] frame) {
    Object[] locals = loop.parts.outerLocals().stream().map(local -> frame[local.slot]).toArray();
    return StateSnapshot.of(loop.vm, List.of(), locals);
  }
}
