package dev.pyrotest.runner.mutants;

import dev.pyrotest.runner.event.TestCase;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One mutant and its verdict. Its text is the source with {@code replacement} in place of all from
 * {@code start} up to but without {@code end}.
 *
 * @param id unique among the mutants of all sources, and the same in each shard
 * @param atLoad whether the code is outside any function, and so runs as its module loads
 * @param reason why it has its status, or empty
 */
public record MutantResult(
    int id,
    String mutator,
    Position start,
    Position end,
    String replacement,
    boolean atLoad,
    MutantStatus status,
    String reason,
    List<TestCase> coveredBy,
    @Nullable TestCase killedBy) {
  /** How the reason starts for a mutant that was stopped before it could do harm. */
  public static final String STOPPED = "it was stopped before it could ";

  /** A place in a source. Both count from 1, and columns count UTF-16 units. */
  public record Position(int line, int column) {}
}
