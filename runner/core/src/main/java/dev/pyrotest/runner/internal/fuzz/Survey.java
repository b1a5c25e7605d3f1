package dev.pyrotest.runner.internal.fuzz;

import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.runner.internal.testing.examples.Guide;
import java.util.Collection;

/** Notes the targets of one interpreter, in a run that tries only the usual examples. */
final class Survey implements Guide {
  private final Collection<FuzzTarget> targets;
  private long start;

  /** {@code targets} must be safe for any thread. */
  Survey(Collection<FuzzTarget> targets) {
    this.targets = targets;
  }

  @Override
  public Object answer(String scope, String request, Object[] args) {
    if (request.equals("begin")) {
      start = System.nanoTime();
    } else if (request.equals("end")) {
      long mean = (System.nanoTime() - start) / Math.max(1, (Long) args[2]);
      targets.add(new FuzzTarget(scope, (Long) args[1], (Boolean) args[3], mean));
    }
    return Nil.NIL;
  }
}
