package dev.pyrotest.pyro.internal.tree;

import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.runtime.WorkMeter;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A loop. Once it is hot, it hands its frame to compiled code between two rounds.
 *
 * <p>A loop is hot when one run of it is long, counting the rounds of its inner loops. A short loop
 * that runs often heats what is around it instead, so that the same code is not compiled once for
 * each level.
 */
public abstract class Repeat extends Action {
  /** Compiled code for a loop, which starts at the top of a round. It returns as a step does. */
  public interface Compiled {
    @Nullable Object run(Object[] frame);
  }

  /**
   * What every kind of loop has.
   *
   * @param ended runs when the loop has no more rounds, but not after a {@code break}
   * @param outerLocals those from before the loop that it uses
   * @param innerLocals those that it declares
   */
  public record Parts(
      Routine owner,
      int site,
      Action body,
      Action ended,
      Set<Local> outerLocals,
      List<Local> innerLocals) {}

  /** A short loop is compiled after this many thresholds, since what is around it has not been. */
  private static final int PATIENCE = 8;

  public final Parts parts;
  final Vm vm;
  private long rounds;
  private boolean offered;
  private @Nullable Compiled compiled;

  Repeat(Parts parts) {
    this.parts = parts;
    vm = parts.owner().vm;
  }

  /** Starts a round, or says that there is none. */
  abstract boolean startRound(Object[] frame);

  abstract void endRound(Object[] frame);

  @Override
  public final @Nullable Object run(Object[] frame) {
    Routine owner = parts.owner();
    long heatAtStart = owner.heat;
    RepeatWatch watch = null;
    while (true) {
      if (!offered
          && Math.max(owner.heat++ - heatAtStart, rounds++ / PATIENCE) >= owner.threshold) {
        WorkMeter meter = vm.meter();
        watch =
            watch == null && meter != null && this instanceof WhileLoop
                ? new RepeatWatch(this, meter)
                : watch;
        if (watch == null || !watch.goesOn(frame)) {
          offered = true;
          compiled = owner.compileLoop(this);
        }
      }
      if (compiled != null) {
        return compiled.run(frame);
      }
      vm.poll(parts.site());
      if (!startRound(frame)) {
        return parts.ended().run(frame);
      }
      Object ending = parts.body().run(frame);
      if (ending != null && ending != Jump.CONTINUE) {
        return ending == Jump.BREAK ? null : ending;
      }
      endRound(frame);
    }
  }
}
