package dev.pyrotest.runner;

import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.runner.event.RunEvent;
import dev.pyrotest.runner.event.Stop;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.runner.options.UsageException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Tests in another language, which run after the Pyro files and join their events and totals. */
public interface OtherTests {
  /** Makes the tests that the options name. */
  interface Finder {
    OtherTests find(RunOptions options) throws UsageException;
  }

  /**
   * Runs them on a thread of the runner's, emitting whole {@code FileStarted} to {@code
   * FileFinished} groups. After a stop, tests that have not started are to be reported as not run.
   * If this does not return soon after a stop, the runner fails the test that has started and
   * leaves the thread behind.
   *
   * @param stop gives null until the run is stopped, and then the reason
   */
  void run(RunOptions options, Consumer<RunEvent> events, Supplier<@Nullable Stop> stop);

  /** After a run with coverage: adds that of the code which these tests measured. */
  default void addCoverageTo(Coverage all) {}

  /** After a run: the warnings that were not among its events. */
  default List<String> warnings() {
    return List.of();
  }
}
