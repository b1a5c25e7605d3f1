package dev.pyrotest.runner.internal.testing;

import dev.pyrotest.runner.event.BenchmarkResult;
import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.event.Warning;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What an attempt leaves behind apart from passing or failing. It is filled as the attempt runs.
 */
public final class Findings {
  public final Set<Warning> warnings = new LinkedHashSet<>();

  /** The bodies of the snapshots that were asked for, by heading. They are empty without -u. */
  public final Map<String, String> snapshots = new LinkedHashMap<>();

  public final List<BenchmarkResult> benchmarks = new ArrayList<>();

  /** After a top level: the {@code $test_} globals that no {@code def} declares. */
  public final List<TestCase> lateTests = new ArrayList<>();

  /** Whether it is a row of {@code t:each}, which does not depend on the rows before it. */
  public boolean isRow;
}
