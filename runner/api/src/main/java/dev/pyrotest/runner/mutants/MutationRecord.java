package dev.pyrotest.runner.mutants;

import dev.pyrotest.lcov.Tally;
import dev.pyrotest.runner.event.Shard;
import dev.pyrotest.runner.event.Verdict;
import dev.pyrotest.support.DisplayText;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The mutants of one run, or of several that were merged.
 *
 * @param files those that have mutants, by name
 * @param seed null if the merged runs had different ones
 * @param diff the revision to whose changes the mutants were kept, or null
 */
public record MutationRecord(
    List<MutatedFile> files, @Nullable Long seed, @Nullable Shard shard, @Nullable String diff) {
  /** Why the run is no pass, with its exit code. */
  public record Shortfall(String message, int exitCode) {}

  public Tally score() {
    return files.stream().map(MutatedFile::score).reduce(Tally.NONE, Tally::plus);
  }

  public long count(MutantStatus status) {
    return files.stream().mapToLong(file -> file.count(status)).sum();
  }

  /** Returns null for a pass. {@code least} is the percentage that the score must reach, if any. */
  public @Nullable Shortfall judge(@Nullable BigDecimal least) {
    Tally score = score();
    long pending = count(MutantStatus.PENDING);
    long broken = count(MutantStatus.RUNTIME_ERROR);
    if (pending > 0) {
      return new Shortfall(
          "the run ended with " + DisplayText.count(pending, "mutant") + " untried", 1);
    } else if (broken > 0) {
      return new Shortfall("pyrotest itself failed on " + DisplayText.count(broken, "mutant"), 1);
    } else if (score.found() == 0) {
      String message =
          files.isEmpty() ? "the sources have nothing to mutate" : "every mutant was ignored";
      // The merge of all shards tells whether there were none at all.
      boolean explained = diff != null || (shard != null && shard.count() > 1);
      return explained ? null : new Shortfall(message, Verdict.NO_TESTS.exitCode());
    }
    BigDecimal percent =
        BigDecimal.valueOf(100 * score.hit())
            .divide(BigDecimal.valueOf(score.found()), 10, RoundingMode.DOWN);
    if (least == null || percent.compareTo(least) >= 0) {
      return null;
    }
    return new Shortfall(
        "the mutation score is "
            + percent.setScale(2, RoundingMode.DOWN).stripTrailingZeros().toPlainString()
            + "%, under --mutate-fail-under "
            + least.toPlainString(),
        1);
  }
}
