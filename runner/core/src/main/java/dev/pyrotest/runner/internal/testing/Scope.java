package dev.pyrotest.runner.internal.testing;

import dev.pyrotest.pyro.runtime.Interrupt;
import dev.pyrotest.pyro.runtime.PyroMap;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A running test, subtest, example of a property, benchmark or top level. */
final class Scope {
  final long id;
  final @Nullable Scope parent;
  final int depth;
  final Ledger ledger;

  /** Null where subtests are not reported, as in an example of a property. */
  final @Nullable SubtestListener listener;

  final List<Object> cleanups = new ArrayList<>();
  final List<Path> tempDirs = new ArrayList<>();

  /** What the library keeps for the length of this scope, once it has asked for it. */
  @Nullable PyroMap state;

  /** Whether random values were drawn here, or in a scope that this one can see. */
  boolean seeded;

  /** The assertions that subtests have reported as theirs. */
  long subtestAssertions;

  /** What cut this scope short, and must end the enclosing ones too. */
  @Nullable Interrupt interrupt;

  Scope(long id, @Nullable Scope parent, Ledger ledger, @Nullable SubtestListener listener) {
    this.id = id;
    this.parent = parent;
    depth = parent == null ? 0 : parent.depth + 1;
    this.ledger = ledger;
    this.listener = listener;
  }
}
