package dev.pyrotest.runner.discovery;

import dev.pyrotest.pyro.system.NativePaths;
import dev.pyrotest.runner.declaration.Defines;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.RunEvent;
import dev.pyrotest.runner.event.Shard;
import dev.pyrotest.runner.event.StopSignal;
import dev.pyrotest.runner.event.Warning;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.runner.options.UsageException;
import dev.pyrotest.support.IoErrors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Turns the paths that the user gave into a plan. It runs no Pyro code but folder filters. */
public final class Discovery {
  private Discovery() {}

  /**
   * Plans a run.
   *
   * @throws UsageException if a path is missing, or an option makes no sense
   */
  public static TestPlan plan(RunOptions options) throws UsageException {
    return plan(options, new StopSignal(options.number(Option.TIMEOUT), System::nanoTime));
  }

  /** The same. If {@code stop} is raised meanwhile, the plan has an error that says so. */
  public static TestPlan plan(RunOptions options, StopSignal stop) throws UsageException {
    Scan scan = new Scan(options, stop);
    List<Warning> warnings = scan.warnings;
    for (String path : options.paths().isEmpty() ? List.of(".") : options.paths()) {
      try {
        if (!add(scan, path, options.workingDirectory()) && options.paths().size() > 1) {
          warnings.add(Warning.of("there is no test file in " + path));
        }
      } catch (IOException e) {
        throw new UsageException("cannot read " + path + ": " + IoErrors.cause(e));
      } catch (InvalidPathException e) {
        throw new UsageException("cannot read " + path + ": " + e.getReason());
      }
    }
    List<PlannedFile> files = scan.files();
    checkDefines(files, options, stop, warnings);
    checkPicks(files, options, warnings);
    if (!options.has(Option.JVM_TESTS)) {
      for (String message : new Filters(options).unmatched(files)) {
        warnings.add(Warning.of(message));
      }
    }
    boolean mayBeEmpty = false;
    Shard shard = options.shard();
    if (shard != null) {
      mayBeEmpty = selectsAnything(files, options);
      shard = new Shard(shard.index(), shard.count(), checksum(scan, options));
      Shard part = shard;
      files.removeIf(file -> shardOf(scan.shardKey(file), part.count()) != part.index());
    }
    if (options.has(Option.SHUFFLE)) {
      Collections.shuffle(files, random(options.seed()));
    }
    List<RunEvent> notes = scan.passedOver();
    for (Warning warning : warnings) {
      notes.add(new RunEvent.Warned(warning));
    }
    return new TestPlan(files, notes, scan.folders(), shard, mayBeEmpty);
  }

  /** Asked of the whole suite, so that a filter that matches nothing fails every shard. */
  private static boolean selectsAnything(List<PlannedFile> files, RunOptions options) {
    for (PlannedFile planned : files) {
      if (TestFile.read(planned, options).selectsAnything()) {
        return true;
      }
    }
    return false;
  }

  /** Returns false for a folder that holds no test file. */
  private static boolean add(Scan scan, String given, Path workingDirectory) throws IOException {
    if (given.isEmpty()) {
      throw new IOException("the path is empty");
    }
    // Both the file's name and the test's may hold the separator.
    for (int at = given.indexOf("::");
        at > 0 && !exists(workingDirectory, given);
        at = given.indexOf("::", at + 1)) {
      if (exists(workingDirectory, given.substring(0, at))) {
        Path file = resolve(workingDirectory, given.substring(0, at));
        if (Files.isDirectory(file)) {
          throw new IOException("a test's name can only be given for a file");
        }
        scan.addFile(file, new Selection(Set.of(given.substring(at + 2)), Set.of()));
        return true;
      }
    }
    int line = lineSuffix(given);
    if (line >= 0 && !exists(workingDirectory, given)) {
      Path file = resolve(workingDirectory, given.substring(0, given.lastIndexOf(':')));
      if (Files.isDirectory(file)) {
        throw new IOException("a line can only be given for a file");
      }
      scan.addFile(file, new Selection(Set.of(), Set.of(line)));
      return true;
    }
    Path path = resolve(workingDirectory, given);
    if (Files.isDirectory(path)) {
      return scan.addFolder(path);
    }
    scan.addFile(path, Selection.ALL);
    return true;
  }

  private static boolean exists(Path workingDirectory, String given) {
    try {
      return Files.exists(NativePaths.resolve(workingDirectory, given));
    } catch (InvalidPathException colonsAreIllegal) {
      return false;
    }
  }

  /** Keeps links in the name, unless {@code link/..} makes the short form another file. */
  private static Path resolve(Path workingDirectory, String given) throws IOException {
    Path path = NativePaths.resolve(workingDirectory, given);
    Path normal = path.normalize();
    boolean same =
        !given.contains("..") || (Files.exists(normal) && Files.isSameFile(path, normal));
    return same ? normal : path.toRealPath();
  }

  /** The number in {@code FILE:LINE}, or -1. */
  private static int lineSuffix(String given) {
    int colon = given.lastIndexOf(':');
    try {
      return colon > 0 ? Integer.parseInt(given.substring(colon + 1)) : -1;
    } catch (NumberFormatException notALine) {
      return -1;
    }
  }

  /**
   * Of all that shards must agree on. An option that is not given adds nothing, as in old reports.
   */
  private static String checksum(Scan scan, RunOptions options) {
    long sum = new TreeSet<>(options.all(Option.TEST_NAMES)).toString().hashCode();
    sum +=
        mix(options.defines().hashCode())
            + mix(new HashSet<>(options.all(Option.SKIP_TAG)).hashCode());
    for (Option option : List.of(Option.OWN_PYRO, Option.LEGACY_NAMES)) {
      sum += options.has(option) ? mix(option.longName.hashCode()) : 0;
    }
    for (Option option : Filters.OF_TESTS) {
      sum +=
          option != Option.TEST_NAMES && options.has(option)
              ? mix((option.longName + new TreeSet<>(options.all(option))).hashCode())
              : 0;
    }
    for (PlannedFile file : scan.files()) {
      sum +=
          mix(
              (scan.shardKey(file) + new TreeSet<>(file.selection().lines())).hashCode()
                  + file.selection().names().hashCode());
    }
    return Long.toHexString(sum);
  }

  /** Depends on the name alone, so adding a file to a suite moves no other to another shard. */
  public static int shardOf(String key, int count) {
    return 1 + Math.floorMod(mix(key.hashCode()), count);
  }

  /** {@link Random}'s sequence is specified, but its first draws hardly differ for close seeds. */
  static Random random(long seed) {
    return new Random(mix(seed));
  }

  /** The finaliser of SplitMix64. */
  private static long mix(long value) {
    long bits = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return bits ^ (bits >>> 31);
  }

  /** A define that the chosen files do not declare may be meant for the rest of the suite. */
  private static void checkDefines(
      List<PlannedFile> files, RunOptions options, StopSignal stop, List<Warning> warnings)
      throws UsageException {
    Set<String> declared = new HashSet<>();
    if (declareAllDefines(files, options, declared)) {
      return;
    }
    if (!options.paths().isEmpty()
        && files.stream().allMatch(file -> file.path().startsWith(options.workingDirectory()))) {
      Scan all = new Scan(options, stop);
      try {
        all.addFolder(options.workingDirectory());
      } catch (IOException e) {
        throw new UsageException("cannot read the working directory: " + IoErrors.cause(e));
      }
      declareAllDefines(all.files(), options, declared);
    }
    for (Defines.Unknown unknown : new Defines(options.defines()).unknown(declared)) {
      if (unknown.misspelt()) {
        throw new UsageException(unknown.message());
      }
      warnings.add(Warning.of(unknown.message()));
    }
  }

  private static boolean declareAllDefines(
      List<PlannedFile> files, RunOptions options, Set<String> declared) {
    Set<String> defined = options.defines().keySet();
    for (int i = 0; i < files.size() && !declared.containsAll(defined); i++) {
      declared.addAll(TestFile.read(files.get(i), options).declarations().constants());
    }
    return new Defines(options.defines()).unknown(declared).isEmpty();
  }

  /**
   * A line or name without a test is an error, unless nothing is picked at all: that has its own
   * exit code.
   */
  private static void checkPicks(
      List<PlannedFile> files, RunOptions options, List<Warning> warnings) {
    RunOptions unfiltered = options;
    for (Option filter : Filters.OF_TESTS) {
      unfiltered = unfiltered.with(filter, List.of());
    }
    for (PlannedFile file : List.copyOf(files)) {
      Map<String, Selection> picks = new TreeMap<>();
      for (int line : file.selection().lines()) {
        picks.put(":" + line, new Selection(Set.of(), Set.of(line)));
      }
      for (String name : file.selection().names()) {
        picks.put("::" + name, new Selection(Set.of(name), Set.of()));
      }
      for (Map.Entry<String, Selection> pick : picks.entrySet()) {
        TestFile alone = TestFile.read(file.with(pick.getValue()), unfiltered);
        if (!alone.selectsAnything()) {
          boolean byName = pick.getValue().lines().isEmpty();
          Location place =
              new Location(file.name(), byName ? 0 : pick.getValue().lines().iterator().next(), 0);
          String message =
              byName
                  ? alone.noTestNamed(pick.getKey().substring(2))
                  : "there is no test on this line";
          if (selectsAnything(files, options)) {
            files.add(
                new PlannedFile(
                    file.name() + pick.getKey(),
                    file.path(),
                    Selection.ALL,
                    Failure.of(Failure.Kind.INVALID, message, place)));
          } else {
            warnings.add(new Warning(message, place));
          }
        }
      }
    }
  }
}
