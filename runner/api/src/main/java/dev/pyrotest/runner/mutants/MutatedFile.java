package dev.pyrotest.runner.mutants;

import dev.pyrotest.lcov.Tally;
import java.util.List;

/** A source, as reports name it, with its whole text and its mutants in order. */
public record MutatedFile(String name, String source, List<MutantResult> mutants) {
  /** The detected mutants, of those that were detected or missed. */
  public Tally score() {
    long detected = count(MutantStatus.KILLED) + count(MutantStatus.TIMEOUT);
    return new Tally(
        detected, detected + count(MutantStatus.SURVIVED) + count(MutantStatus.NO_COVERAGE));
  }

  public long count(MutantStatus status) {
    return mutants.stream().filter(mutant -> mutant.status() == status).count();
  }
}
