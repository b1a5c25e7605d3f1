package dev.pyrotest.runner.options;

import dev.pyrotest.pyro.system.NativePaths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes one value of what the user typed and what the project file holds. Import roots, exclusions
 * and defines add up; any other typed option takes the place of the project's.
 */
public final class OptionMerger {
  private static final List<Option> GATES =
      List.of(Option.FAIL_UNDER, Option.FAIL_UNDER_BRANCHES, Option.FAIL_UNDER_PER_FILE);

  private final Path directory;
  private final Map<String, String> environment;
  private final OptionValues asTyped;
  private final OptionValues typed;
  private final OptionValues merged;

  /**
   * Joins the two.
   *
   * @param start the absolute folder that typed paths are relative to
   */
  public OptionMerger(
      OptionValues typed,
      @Nullable ProjectFile project,
      Path start,
      Map<String, String> environment) {
    this.environment = environment;
    asTyped = typed;
    directory = project == null || typed.has(Option.TEST_PROJECT) ? start : project.folder();
    this.typed = directory.equals(start) ? typed : typed.rebased(start, directory);
    merged =
        project == null
            ? new OptionValues()
            : project.values().rebased(project.folder(), directory);
    if (!directory.equals(start)) {
      keepTestsUnder(start);
    }
    if (typed.has(Option.LIST) || typed.has(Option.COMPILE_ONLY)) {
      // Neither runs a test, so the reports of the last real run stand.
      for (Option option : Option.values()) {
        if (GATES.contains(option) || option.type == ValueType.PATH || option == Option.COV) {
          merged.remove(option);
        }
      }
    }
    for (Map.Entry<Option, List<String>> entry : this.typed.values.entrySet()) {
      Option option = entry.getKey();
      List<String> values = new ArrayList<>(entry.getValue());
      if (option == Option.IMPORT_ROOT || option == Option.EXCLUDE || option == Option.DEFINE) {
        // The first import root wins, but the last define.
        values.addAll(option == Option.DEFINE ? 0 : values.size(), merged.all(option));
      }
      merged.remove(option);
      merged.values.put(option, values);
    }
    implyOptions();
  }

  /** The options as they stand, which may contradict each other. */
  public RunOptions unchecked() {
    return new RunOptions(directory, environment, merged.values);
  }

  /** The options, if they go together. */
  public RunOptions options() throws UsageException {
    refuseBoth(Option.USE_AOT, Option.NO_JIT);
    refuseBoth(Option.LIST, Option.COMPILE_ONLY);
    refuseBoth(Option.WATCH, Option.COVERING);
    refuseBoth(Option.COMPILE_ONLY, Option.COVERING);
    refuseBoth(Option.OWN_PYRO, Option.LEGACY_NAMES);
    if (unchecked().fuzzes()) {
      refuseBoth(Option.FUZZ, Option.UPDATE_SNAPSHOTS);
    }
    if (merged.has(Option.OWN_PYRO) && unchecked().fuzzes()) {
      throw new UsageException(
          "--fuzz needs the embedded Pyro, and cannot guide the binary of --pyro; fuzz without --pyro, and runs with it replay the finds");
    }
    for (Option option : List.of(Option.CLASS_PATH, Option.JVM_CLASSES, Option.JVM_SOURCES)) {
      if (typed.has(option) && !merged.has(Option.JVM_TESTS)) {
        throw new UsageException(option.longName + " needs --jvm-tests");
      }
    }
    if (typed.has(Option.MUTATE_DIFF) && !merged.has(Option.MUTATE)) {
      throw new UsageException(
          "--diff needs --mutate. For the coverage of a change: pyrocov FILE --diff REV");
    }
    return unchecked();
  }

  /** Returns the words that a command needs to run one test again as these options ran it. */
  public List<String> rerunWords() {
    List<Option> others = List.of(Option.TEST_PROJECT, Option.JVM_TESTS, Option.CLASS_PATH);
    List<String> words = new ArrayList<>();
    for (Option option : asTyped.values.keySet()) {
      // A seed gives the same order only to the same set of tests.
      boolean filter =
          option.section == Section.CHOOSE
              && option.type == ValueType.TEXTS
              && option != Option.EXCLUDE;
      if (option.scope == OptionScope.RESULT
          || others.contains(option)
          || (filter && merged.has(Option.SHUFFLE))) {
        for (String value : asTyped.all(option)) {
          if (option.type == ValueType.SWITCH) {
            words.add(asTyped.has(option) ? option.longName : option.longName + "=false");
          } else {
            words.add(option.shortName.isEmpty() ? option.longName : option.shortName);
            words.add(value);
          }
        }
      }
    }
    // A report's readers look for these two, wherever they were set.
    for (Option option : List.of(Option.SHUFFLE, Option.COMPILE_ONLY)) {
      if (merged.has(option) && !words.contains(option.longName)) {
        words.add(option.longName);
      }
    }
    return words;
  }

  /** From a subfolder: the project's test paths that lie in it, or else all of the subfolder. */
  private void keepTestsUnder(Path start) {
    List<String> paths = new ArrayList<>();
    boolean whole = false;
    for (String path : merged.all(Option.TEST)) {
      Path absolute = NativePaths.resolve(directory, path).normalize();
      whole |= start.startsWith(absolute);
      if (absolute.startsWith(start)) {
        paths.add(path);
      }
    }
    String subfolder = ValueType.PATH.rebase(".", start, directory);
    merged.values.put(Option.TEST, whole || paths.isEmpty() ? List.of(subfolder) : paths);
  }

  private void implyOptions() {
    keepLast(Option.COLOR, Option.NO_COLOR);
    keepLast(Option.VERBOSE, Option.FAILURES_ONLY);
    for (List<Option> pair :
        List.of(
            List.of(Option.USE_AOT, Option.NO_JIT), List.of(Option.LIST, Option.COMPILE_ONLY))) {
      if (typed.has(pair.get(0)) != typed.has(pair.get(1))) {
        keepLast(pair.get(0), pair.get(1));
      }
    }
    // A typed --cov-source that no LCOV file takes can only be meant for the summary.
    if (typed.has(Option.COV_SOURCE) && !merged.has(Option.COV_PATH)) {
      merged.values.put(Option.COV, List.of("true"));
    }
    for (Option option : typed.values.keySet()) {
      // What is typed about mutants asks for them, or a gate would pass that judged nothing.
      if (option.section == Section.MUTATION && option != Option.MUTATE_DIFF && typed.has(option)) {
        merged.values.put(Option.MUTATE, List.of("true"));
      }
    }
    if (typed.has(Option.JOBS) && !typed.has(Option.ISOLATED_MODE_THREADS)) {
      merged.remove(Option.ISOLATED_MODE_THREADS);
    }
    long seed = (System.nanoTime() ^ System.currentTimeMillis()) & Integer.MAX_VALUE;
    merged.values.putIfAbsent(Option.SEED, List.of(Long.toString(seed)));
  }

  /** Of two opposite switches that are both on, turns the earlier one off. */
  private void keepLast(Option one, Option other) {
    if (merged.has(one) && merged.has(other)) {
      List<Option> order = new ArrayList<>(merged.values.keySet());
      merged.remove(order.indexOf(one) < order.indexOf(other) ? one : other);
    }
  }

  private void refuseBoth(Option one, Option other) throws UsageException {
    if (merged.has(one) && merged.has(other)) {
      throw new UsageException(one.longName + " and " + other.longName + " rule each other out");
    }
  }
}
