package dev.pyrotest.cli.internal.pyrotest;

import dev.pyrotest.pyro.runtime.Tier;
import dev.pyrotest.runner.internal.discovery.RunOptions;
import dev.pyrotest.runner.internal.discovery.UsageException;

/** Turns the arguments into the runner's options. */
final class RunSettings {
  private RunSettings() {}

  static RunOptions of(Arguments arguments, Surroundings surroundings) throws UsageException {
    refuseBoth(arguments, Flag.USE_AOT, Flag.NO_JIT);
    if (arguments.has(Flag.PYRO) && arguments.isOn(Flag.LEGACY_NAMES)) {
      throw new UsageException("--pyro and --legacy-names rule each other out");
    }
    refuseBoth(arguments, Flag.LIST, Flag.COMPILE_ONLY);
    RunOptions.Builder options =
        RunOptions.builder(surroundings.directory())
            .environment(surroundings.environment())
            .paths(arguments.all(Flag.TEST))
            .testNames(arguments.all(Flag.TEST_NAMES))
            .excludes(arguments.all(Flag.EXCLUDE))
            .importRoots(arguments.all(Flag.IMPORT_ROOT))
            .defines(Values.defines(arguments))
            .legacyNames(arguments.isOn(Flag.LEGACY_NAMES))
            .mode(mode(arguments))
            .coverage(arguments.has(Flag.COV_PATH) || showsCoverage(arguments))
            .shuffle(arguments.isOn(Flag.SHUFFLE))
            .shard(Values.shard(arguments))
            .jobs(jobs(arguments))
            .isolated(arguments.isOn(Flag.ISOLATED_MODE))
            .failFast(arguments.isOn(Flag.FAIL_FAST))
            .debug(arguments.isOn(Flag.DEBUG))
            .failOnFlaky(arguments.isOn(Flag.FAIL_ON_FLAKY))
            .strict(arguments.isOn(Flag.STRICT))
            .allowNoTests(arguments.isOn(Flag.ALLOW_NO_TESTS))
            .bench(arguments.isOn(Flag.BENCH) || arguments.isTyped(Flag.BENCH_NAMES))
            .benchNames(arguments.all(Flag.BENCH_NAMES))
            .benchCount(Values.count(arguments, Flag.COUNT, 1, 1));
    Flag tier = arguments.either(Flag.USE_AOT, Flag.NO_JIT);
    if (tier != null) {
      options.tier(tier == Flag.USE_AOT ? Tier.AOT : Tier.INTERP);
    }
    if (arguments.has(Flag.SEED)) {
      options.seed(Values.seed(arguments));
    }
    if (arguments.has(Flag.TIMEOUT)) {
      options.timeoutMillis(Values.millis(arguments, Flag.TIMEOUT));
    }
    if (arguments.has(Flag.TEST_TIMEOUT)) {
      options.fileTimeoutMillis(Values.millis(arguments, Flag.TEST_TIMEOUT));
    }
    if (arguments.has(Flag.MAX_MEMORY)) {
      options.maxMemory(Values.bytes(arguments, Flag.MAX_MEMORY));
    }
    return options.build();
  }

  /** A typed --cov-source that no LCOV file takes can only be meant for the summary. */
  static boolean showsCoverage(Arguments arguments) {
    return arguments.isOn(Flag.COV)
        || (arguments.isTyped(Flag.COV_SOURCE) && !arguments.has(Flag.COV_PATH));
  }

  private static RunOptions.Mode mode(Arguments arguments) {
    Flag mode = arguments.either(Flag.LIST, Flag.COMPILE_ONLY);
    if (mode == null) {
      return RunOptions.Mode.RUN;
    }
    return mode == Flag.LIST ? RunOptions.Mode.LIST : RunOptions.Mode.COMPILE_ONLY;
  }

  private static int jobs(Arguments arguments) throws UsageException {
    int jobs = Values.count(arguments, Flag.JOBS, 0, 0);
    int workers = Values.count(arguments, Flag.ISOLATED_MODE_THREADS, 0, jobs);
    boolean jobsWin =
        arguments.isTyped(Flag.JOBS) && !arguments.isTyped(Flag.ISOLATED_MODE_THREADS);
    return arguments.isOn(Flag.ISOLATED_MODE) && !jobsWin ? workers : jobs;
  }

  private static void refuseBoth(Arguments arguments, Flag one, Flag other) throws UsageException {
    if (arguments.isOn(one)
        && arguments.isOn(other)
        && arguments.isTyped(one) == arguments.isTyped(other)) {
      throw new UsageException(one.longName + " and " + other.longName + " rule each other out");
    }
  }
}
