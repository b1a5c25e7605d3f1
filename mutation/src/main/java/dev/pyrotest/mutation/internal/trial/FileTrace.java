package dev.pyrotest.mutation.internal.trial;

import dev.pyrotest.mutation.internal.guard.Footprint;
import dev.pyrotest.runner.discovery.TestFile;
import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.supervision.Supervisor;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** What one unmutated run of a test file did, step by step. */
final class FileTrace {
  /** The top level, or a test. */
  static final class Step {
    /** The regions of the sources that it ran. */
    final BitSet regions = new BitSet();

    /** Whether it may have changed something that a later step can see. */
    boolean leavesTraces;

    long work;
  }

  final TestFile file;
  final Footprint footprint;

  /** By name, in the order in which they ran. */
  final Map<String, Step> steps = new LinkedHashMap<>();

  final BitSet regions = new BitSet();
  final List<TestCase> tests = new ArrayList<>();
  final Set<String> sourcesInCommands = new TreeSet<>();
  long work;
  long regionRuns;
  long allocatedBytes;
  long nanos;

  /** Whether the regions are exact. Otherwise they are all those of each source that was loaded. */
  boolean probed;

  /** Whether it takes something from outside that may differ from run to run. */
  boolean usesUnseen;

  /** Whether a loop seemed to repeat itself, and ended all the same. */
  boolean spins;

  /** At least half of the deepest nesting of its calls, if that was deep at all. */
  int depth;

  /** Whether it has been seen to take other paths in another run. */
  boolean varies;

  FileTrace(TestFile file, Footprint footprint) {
    this.file = file;
    this.footprint = footprint;
  }

  /** Whether both runs went through the same code, as far as can be told. */
  boolean agreesWith(FileTrace other) {
    return steps.keySet().equals(other.steps.keySet())
        && (!probed
            || !other.probed
            || steps.entrySet().stream()
                .allMatch(
                    step -> step.getValue().regions.equals(other.step(step.getKey()).regions)));
  }

  /** Takes in what only another run reached. */
  void widen(FileTrace other) {
    varies = true;
    regions.or(other.regions);
    other.steps.forEach((name, step) -> step(name).regions.or(step.regions));
  }

  Step step(String name) {
    return steps.computeIfAbsent(name, missing -> new Step());
  }

  boolean reaches(String step, int region) {
    Step found = steps.get(step);
    return found != null && found.regions.get(region);
  }

  /** The tests that run a region. What the top level runs, it runs for them all. */
  List<TestCase> testsReaching(int region) {
    if (reaches(Supervisor.TOP_LEVEL, region)) {
      return tests.isEmpty() ? List.of(TestCase.ofFile(file.name())) : tests;
    }
    return tests.stream().filter(test -> reaches(test.name(), region)).toList();
  }

  /** The work of the steps that must run for a mutant of the region, if none leaves traces. */
  long workFor(int region) {
    if (reaches(Supervisor.TOP_LEVEL, region)) {
      return work;
    }
    long sum = 0;
    for (Map.Entry<String, Step> step : steps.entrySet()) {
      boolean runs =
          step.getKey().equals(Supervisor.TOP_LEVEL) || step.getValue().regions.get(region);
      sum += runs ? step.getValue().work : 0;
    }
    return sum;
  }
}
