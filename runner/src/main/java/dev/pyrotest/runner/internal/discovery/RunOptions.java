package dev.pyrotest.runner.internal.discovery;

import dev.pyrotest.pyro.runtime.Tier;
import dev.pyrotest.pyro.system.UserEnvironment;
import dev.pyrotest.runner.internal.event.Shard;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Everything that decides what a run does. How it is reported is not here.
 *
 * @param workingDirectory absolute; other paths are relative to it
 * @param environment the variables that each test file starts with
 * @param paths files, {@code FILE:LINE} and folders; none means the working directory
 * @param testNames prefixes, with or without {@code $test_}; {@code none} matches no test
 * @param excludes globs of files and folders that a scan leaves out
 * @param defines values for {@code comptime const}, as the user typed them
 * @param shuffle whether files, and the tests of each, run in an order drawn from the seed
 * @param jobs how many files run at once, in any back end; 0 for one per processor
 * @param workerCommand what starts a worker, which is given one more argument; if empty, this JVM's
 *     own {@code java} and class path
 * @param timeoutMillis for the whole run; 0 for none
 * @param fileTimeoutMillis for each file; 0 for none
 * @param maxMemory the bytes that one file may hold; 0 for as many as the JVM has
 * @param debug run one file at a time, and stop at the first failure
 * @param benchNames prefixes of the benchmarks to run; none means all
 * @param benchCount how many samples to take of each benchmark
 */
public record RunOptions(
    Path workingDirectory,
    Map<String, String> environment,
    List<String> paths,
    List<String> testNames,
    List<String> excludes,
    List<String> importRoots,
    Map<String, String> defines,
    boolean legacyNames,
    Tier tier,
    Mode mode,
    boolean coverage,
    long seed,
    boolean shuffle,
    @Nullable Shard shard,
    int jobs,
    boolean isolated,
    List<String> workerCommand,
    long timeoutMillis,
    long fileTimeoutMillis,
    long maxMemory,
    boolean failFast,
    boolean debug,
    boolean failOnFlaky,
    boolean strict,
    boolean allowNoTests,
    boolean bench,
    List<String> benchNames,
    int benchCount) {

  /** The test name that selects no test. */
  public static final String NO_TESTS = "none";

  /** Naming benchmarks is enough to ask for them. */
  public boolean runsBenchmarks() {
    return bench || !benchNames.isEmpty();
  }

  /** How far each file is taken. */
  public enum Mode {
    RUN,
    /** Name the tests that would run. Files that do not compile are still errors. */
    LIST,
    /** Parse and check each file, which counts as one test. */
    COMPILE_ONLY
  }

  public static Builder builder(Path workingDirectory) {
    return new Builder(workingDirectory.toAbsolutePath().normalize());
  }

  /** Starts from the defaults. Each method sets the option of its name. */
  public static final class Builder {
    private final Path workingDirectory;
    private Map<String, String> environment = UserEnvironment.variables();
    private List<String> paths = List.of();
    private List<String> testNames = List.of();
    private List<String> excludes = List.of();
    private List<String> importRoots = List.of();
    private Map<String, String> defines = Map.of();
    private boolean legacyNames;
    private Tier tier = Tier.JIT;
    private Mode mode = Mode.RUN;
    private boolean coverage;
    private long seed = (System.nanoTime() ^ System.currentTimeMillis()) & Integer.MAX_VALUE;
    private boolean shuffle;
    private @Nullable Shard shard;
    private int jobs;
    private boolean isolated;
    private List<String> workerCommand = List.of();
    private long timeoutMillis = 600_000;
    private long fileTimeoutMillis;
    private long maxMemory = 512L << 20;
    private boolean failFast;
    private boolean debug;
    private boolean failOnFlaky;
    private boolean strict;
    private boolean allowNoTests;
    private boolean bench;
    private List<String> benchNames = List.of();
    private int benchCount = 1;

    private Builder(Path workingDirectory) {
      this.workingDirectory = workingDirectory;
    }

    public Builder environment(Map<String, String> value) {
      environment = Map.copyOf(value);
      return this;
    }

    public Builder paths(List<String> value) {
      paths = List.copyOf(value);
      return this;
    }

    public Builder testNames(List<String> value) {
      testNames = List.copyOf(value);
      return this;
    }

    public Builder excludes(List<String> value) {
      excludes = List.copyOf(value);
      return this;
    }

    public Builder importRoots(List<String> value) {
      importRoots = List.copyOf(value);
      return this;
    }

    public Builder defines(Map<String, String> value) {
      defines = Map.copyOf(value);
      return this;
    }

    public Builder legacyNames(boolean value) {
      legacyNames = value;
      return this;
    }

    public Builder tier(Tier value) {
      tier = value;
      return this;
    }

    public Builder mode(Mode value) {
      mode = value;
      return this;
    }

    public Builder coverage(boolean value) {
      coverage = value;
      return this;
    }

    public Builder seed(long value) {
      seed = value;
      return this;
    }

    public Builder shuffle(boolean value) {
      shuffle = value;
      return this;
    }

    public Builder shard(@Nullable Shard value) {
      shard = value;
      return this;
    }

    public Builder jobs(int value) {
      jobs = value;
      return this;
    }

    public Builder isolated(boolean value) {
      isolated = value;
      return this;
    }

    public Builder workerCommand(List<String> value) {
      workerCommand = List.copyOf(value);
      return this;
    }

    public Builder timeoutMillis(long value) {
      timeoutMillis = value;
      return this;
    }

    public Builder fileTimeoutMillis(long value) {
      fileTimeoutMillis = value;
      return this;
    }

    public Builder maxMemory(long value) {
      maxMemory = value;
      return this;
    }

    public Builder failFast(boolean value) {
      failFast = value;
      return this;
    }

    public Builder debug(boolean value) {
      debug = value;
      return this;
    }

    public Builder failOnFlaky(boolean value) {
      failOnFlaky = value;
      return this;
    }

    public Builder strict(boolean value) {
      strict = value;
      return this;
    }

    public Builder allowNoTests(boolean value) {
      allowNoTests = value;
      return this;
    }

    public Builder bench(boolean value) {
      bench = value;
      return this;
    }

    public Builder benchNames(List<String> value) {
      benchNames = List.copyOf(value);
      return this;
    }

    public Builder benchCount(int value) {
      benchCount = value;
      return this;
    }

    public RunOptions build() {
      return new RunOptions(
          workingDirectory,
          environment,
          paths,
          testNames,
          excludes,
          importRoots,
          defines,
          legacyNames,
          tier,
          mode,
          coverage,
          seed,
          shuffle,
          shard,
          jobs,
          isolated,
          workerCommand,
          timeoutMillis,
          fileTimeoutMillis,
          maxMemory,
          failFast,
          debug,
          failOnFlaky,
          strict,
          allowNoTests,
          bench,
          benchNames,
          benchCount);
    }
  }
}
