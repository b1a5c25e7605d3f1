package dev.pyrotest.runner.internal.fuzz;

import dev.pyrotest.runner.discovery.PlannedFile;
import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.internal.testing.examples.Guide;
import dev.pyrotest.runner.internal.testing.examples.SavedFind;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The fuzzing of one test. Each thread runs the test in an interpreter of its own, and they meet at
 * each of its targets. Safe for any thread.
 */
final class FuzzedTest {
  final PlannedFile file;
  final TestCase test;
  final List<FuzzTarget> targets = new ArrayList<>();
  final Feedback.Numbering numbering = new Feedback.Numbering();

  private final List<Search> searches = new ArrayList<>();
  private final List<Explorer> explorers = new ArrayList<>();
  private long nanosPerTarget;
  private @Nullable SavedFind find;

  FuzzedTest(PlannedFile file, TestCase test) {
    this.file = file;
    this.test = test;
  }

  synchronized void allow(long nanos) {
    nanosPerTarget = nanos;
  }

  synchronized Guide newExplorer(long seed) {
    Explorer explorer = new Explorer(this, new SplittableRandom(seed + explorers.size()));
    explorers.add(explorer);
    return explorer;
  }

  /**
   * The search of a target, which starts with the first call; null if it is none of this test's.
   */
  synchronized @Nullable Search join(String scope, long number) {
    for (FuzzTarget target : targets) {
      if (target.number() == number && target.scope().equals(scope)) {
        for (Search search : searches) {
          if (search.target.equals(target)) {
            return search;
          }
        }
        searches.add(new Search(target, isClaimed() ? 0 : nanosPerTarget));
        return searches.get(searches.size() - 1);
      }
    }
    return null;
  }

  private boolean isClaimed() {
    return searches.stream().anyMatch(Search::isClaimed);
  }

  /** Whether there is nothing more to do in the test after this search. */
  synchronized boolean isLast(Search search) {
    return isClaimed() || search.target.equals(targets.get(targets.size() - 1));
  }

  synchronized boolean isSearching() {
    return explorers.stream().anyMatch(Explorer::isSearching);
  }

  synchronized List<Search> searches() {
    return List.copyOf(searches);
  }

  synchronized void found(SavedFind first) {
    find = find == null ? first : find;
  }

  /** Once the threads have ended: what they found, or null. */
  synchronized @Nullable SavedFind conclude(boolean wasStopped) {
    for (Explorer explorer : explorers) {
      explorer.keepUnfinished(wasStopped);
    }
    return find;
  }
}
