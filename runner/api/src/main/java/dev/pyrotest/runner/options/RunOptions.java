package dev.pyrotest.runner.options;

import dev.pyrotest.coverage.Thresholds;
import dev.pyrotest.pyro.runtime.Tier;
import dev.pyrotest.pyro.system.NativePaths;
import dev.pyrotest.pyro.system.UserEnvironment;
import dev.pyrotest.runner.event.Shard;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The value of every {@link Option}, and the place where they apply. Every front door makes one of
 * these with an {@link OptionMerger}, and a worker gets all of it.
 *
 * @param workingDirectory absolute; tests start there, and the paths in the values are relative to
 *     it
 * @param environment the variables that each test file starts with
 * @param values already checked against their options' types
 */
public record RunOptions(
    Path workingDirectory, Map<String, String> environment, Map<Option, List<String>> values) {
  /** The test name that selects no test. */
  public static final String NO_TESTS = "none";

  /** Reads a {@code pyrotest} command line, and the project file, as if typed in {@code start}. */
  public static RunOptions of(Path start, String... words) throws UsageException {
    ArgumentParser parser = ArgumentParser.ofPyrotest(List.of(words));
    parser.check();
    ProjectFile project = ProjectFile.find(parser.values(), start);
    return new OptionMerger(parser.values(), project, start, UserEnvironment.variables()).options();
  }

  /** Returns a copy in which an option has other values, or none. They are not checked. */
  public RunOptions with(Option option, List<String> newValues) {
    Map<Option, List<String>> copy = new HashMap<>(values);
    copy.put(option, newValues);
    return new RunOptions(workingDirectory, environment, copy);
  }

  public RunOptions with(Option option, String value) {
    return with(option, List.of(value));
  }

  public List<String> all(Option option) {
    return values.getOrDefault(option, List.of());
  }

  /** Whether the option was given a value, which for a switch must be {@code true}. */
  public boolean has(Option option) {
    return option.type == ValueType.SWITCH ? "true".equals(text(option)) : !all(option).isEmpty();
  }

  /** Returns the last value, or else the default, or else null. */
  public @Nullable String text(Option option) {
    List<String> all = all(option);
    return all.isEmpty() ? option.byDefault : all.get(all.size() - 1);
  }

  /** Returns a whole number, a time in milliseconds or a size in bytes; 0 if there is none. */
  public long number(Option option) {
    String text = Objects.requireNonNullElse(text(option), "0");
    if (option.type == ValueType.SECONDS) {
      return Quantities.millis(text);
    }
    return option.type == ValueType.SIZE ? Quantities.bytes(text) : Long.parseLong(text);
  }

  public @Nullable BigDecimal percent(Option option) {
    String text = text(option);
    return text == null ? null : Quantities.percent(text);
  }

  /** Returns a path that this process can open, or {@code -}; null if there is none. */
  public @Nullable Path path(Option option) {
    List<Path> paths = paths(option);
    return paths.isEmpty() ? null : paths.get(paths.size() - 1);
  }

  /** Returns paths that this process can open, as short as the user wrote them where that works. */
  public List<Path> paths(Option option) {
    boolean here = workingDirectory.equals(Path.of("").toAbsolutePath());
    List<Path> paths = new ArrayList<>();
    for (String text : all(option)) {
      paths.add(
          here || text.equals("-") ? Path.of(text) : NativePaths.resolve(workingDirectory, text));
    }
    return paths;
  }

  /** Files, {@code FILE:LINE} and folders; none means the working directory. */
  public List<String> paths() {
    return all(Option.TEST);
  }

  /** The folders to import from, which include the sources. */
  public List<String> importRoots() {
    List<String> roots = new ArrayList<>(all(Option.IMPORT_ROOT));
    roots.addAll(all(Option.SOURCE));
    return roots;
  }

  /** Values for {@code comptime const}, as the user wrote them. */
  public Map<String, String> defines() {
    Map<String, String> defines = new LinkedHashMap<>();
    for (String definition : all(Option.DEFINE)) {
      int equals = definition.indexOf('=');
      defines.put(definition.substring(0, equals), definition.substring(equals + 1));
    }
    return defines;
  }

  public Tier tier() {
    return has(Option.USE_AOT) ? Tier.AOT : has(Option.NO_JIT) ? Tier.INTERP : Tier.JIT;
  }

  public @Nullable Shard shard() {
    String text = text(Option.SHARD);
    if (text == null) {
      return null;
    }
    String[] parts = text.split("/", -1);
    return new Shard(Integer.parseInt(parts[0]), Integer.parseInt(parts[1]));
  }

  /** How many files run at once. */
  public int jobs() {
    if (has(Option.DEBUG) || runsBenchmarks()) {
      return 1;
    }
    boolean workers = has(Option.ISOLATED_MODE);
    long jobs =
        number(
            workers && has(Option.ISOLATED_MODE_THREADS)
                ? Option.ISOLATED_MODE_THREADS
                : Option.JOBS);
    return jobs > 0 ? (int) jobs : Runtime.getRuntime().availableProcessors() * (workers ? 2 : 1);
  }

  /** Naming benchmarks is enough to ask for them. */
  public boolean runsBenchmarks() {
    return has(Option.BENCHMARKS) || has(Option.BENCH_NAMES);
  }

  /** Whether {@code --fuzz} has time to spend, and tests to spend it on. */
  public boolean fuzzes() {
    return has(Option.FUZZ)
        && number(Option.FUZZ) > 0
        && !has(Option.LIST)
        && !has(Option.COMPILE_ONLY);
  }

  public Thresholds thresholds() {
    return new Thresholds(
        percent(Option.FAIL_UNDER),
        percent(Option.FAIL_UNDER_BRANCHES),
        percent(Option.FAIL_UNDER_PER_FILE));
  }

  /** Whether there is a threshold above 0. Typing 0 is how to turn off the project's. */
  public boolean hasThreshold() {
    for (Option option : values.keySet()) {
      BigDecimal least = option.section == Section.GATE ? percent(option) : null;
      if (least != null && least.signum() > 0) {
        return true;
      }
    }
    return false;
  }

  /** Whether anything needs coverage to be measured. */
  public boolean coverage() {
    return has(Option.COV)
        || has(Option.COV_PATH)
        || has(Option.COV_HTML)
        || has(Option.COV_PER_TEST)
        || hasThreshold();
  }

  public long seed() {
    return number(Option.SEED);
  }
}
