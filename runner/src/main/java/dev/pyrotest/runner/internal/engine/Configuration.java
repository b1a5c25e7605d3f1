package dev.pyrotest.runner.internal.engine;

import dev.pyrotest.pyro.runtime.Tier;
import dev.pyrotest.runner.internal.discovery.ProjectFile;
import dev.pyrotest.runner.internal.discovery.Quantities;
import dev.pyrotest.runner.internal.discovery.RunOptions;
import dev.pyrotest.runner.internal.discovery.UsageException;
import dev.pyrotest.support.Spelling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.ConfigurationParameters;

/**
 * The {@code pyrotest.*} parameters, over the project file. A setting has the name of the command
 * line's option. The project's options that only concern the command line's reports are left alone.
 */
final class Configuration {
  static final String PREFIX = "pyrotest.";
  static final String PATHS = PREFIX + "paths";

  private static final String DEFINE = PREFIX + "define.";
  private static final List<String> NAMES =
      List.of(
          "allow-no-tests",
          "cov-path",
          "cov-source",
          "directory",
          "exclude",
          "fail-fast",
          "fail-on-flaky",
          "import-roots",
          "isolated-mode",
          "jobs",
          "legacy-names",
          "max-memory",
          "no-jit",
          "paths",
          "seed",
          "shuffle",
          "test-names",
          "test-project",
          "test-timeout",
          "timeout",
          "use-aot");

  private final ConfigurationParameters parameters;
  private final Path directory;
  private final @Nullable ProjectFile project;
  private final RunOptions.Builder options;
  private final @Nullable Path coverageFile;

  Configuration(ConfigurationParameters parameters) throws UsageException {
    this.parameters = parameters;
    refuseMisspeltNames();
    directory = Path.of(parameter("directory").orElse("")).toAbsolutePath().normalize();
    String projectName = parameter("test-project").orElse(null);
    project =
        projectName == null
            ? ProjectFile.find(directory)
            : ProjectFile.read(directory.resolve(projectName), projectName);
    List<Path> coverageFiles = paths("cov-path");
    coverageFile = coverageFiles.isEmpty() ? null : coverageFiles.get(0);
    options = readOptions();
  }

  Path directory() {
    return directory;
  }

  @Nullable Path coverageFile() {
    return coverageFile;
  }

  /** The files that a report must not replace. */
  List<Path> inputs() {
    return project == null ? List.of() : List.of(project.file());
  }

  List<Path> coverageSources() {
    return paths("cov-source");
  }

  /** What runs when a request selects nothing itself. */
  List<String> defaultPaths() {
    List<String> paths = list("paths");
    return paths.isEmpty() && project != null ? project.tests() : paths;
  }

  RunOptions options(List<String> paths) {
    return options.paths(paths).build();
  }

  /** Other names are let be: a build may well have a property such as {@code pyrotest.version}. */
  private void refuseMisspeltNames() throws UsageException {
    for (String key : parameters.keySet()) {
      String name = key.startsWith(PREFIX) ? key.substring(PREFIX.length()) : null;
      String meant = name == null || NAMES.contains(name) ? null : Spelling.nearest(name, NAMES);
      if (name != null && meant != null && Spelling.isSlip(name, meant)) {
        throw new UsageException(
            "unknown parameter " + key + "; did you mean " + PREFIX + meant + "?");
      }
    }
  }

  private RunOptions.Builder readOptions() throws UsageException {
    RunOptions.Builder builder =
        RunOptions.builder(directory)
            .testNames(overridable("test-names"))
            .excludes(joined(list("exclude"), projectOption("exclude")))
            .importRoots(importRoots())
            .defines(defines())
            .legacyNames(isOn("legacy-names"))
            .coverage(coverageFile != null)
            .shuffle(isOn("shuffle"))
            .isolated(isOn("isolated-mode"))
            .failFast(isOn("fail-fast"))
            .failOnFlaky(isOn("fail-on-flaky"))
            .allowNoTests(isOn("allow-no-tests"))
            .tier(isOn("use-aot") ? Tier.AOT : isOn("no-jit") ? Tier.INTERP : Tier.JIT);
    read("seed", "a whole number", text -> builder.seed(Long.parseLong(text)));
    read(
        "jobs",
        "a whole number from 0 up",
        text -> builder.jobs((int) valid(Integer.parseInt(text))));
    read(
        "timeout",
        Quantities.SECONDS,
        text -> builder.timeoutMillis(valid(Quantities.millis(text))));
    read(
        "test-timeout",
        Quantities.SECONDS,
        text -> builder.fileTimeoutMillis(valid(Quantities.millis(text))));
    read("max-memory", Quantities.SIZE, text -> builder.maxMemory(valid(Quantities.bytes(text))));
    return builder;
  }

  private List<String> importRoots() {
    List<String> roots = new ArrayList<>(list("import-roots"));
    if (project != null) {
      roots.addAll(project.importRoots());
    }
    paths("import-root").forEach(root -> roots.add(root.toString()));
    return roots;
  }

  private Map<String, String> defines() {
    Map<String, String> defines = new HashMap<>(project == null ? Map.of() : project.defines());
    for (String definition : projectOption("define")) {
      String[] sides = definition.split("=", 2);
      defines.put(sides[0], sides.length == 2 ? sides[1] : "");
    }
    for (String key : parameters.keySet()) {
      if (key.startsWith(DEFINE)) {
        defines.put(key.substring(DEFINE.length()), parameters.get(key).orElse(""));
      }
    }
    return defines;
  }

  private boolean isOn(String name) throws UsageException {
    String text = Objects.requireNonNullElse(text(name), "false");
    if (!text.equals("true") && !text.equals("false")) {
      throw invalid(name, "true or false");
    }
    return text.equals("true");
  }

  private void read(String name, String expected, Consumer<String> setter) throws UsageException {
    String text = text(name);
    try {
      if (text != null) {
        setter.accept(text);
      }
    } catch (NumberFormatException e) {
      throw invalid(name, expected);
    }
  }

  private static long valid(long quantity) {
    if (quantity < 0) {
      throw new NumberFormatException();
    }
    return quantity;
  }

  private UsageException invalid(String name, String expected) {
    String where =
        project == null || parameter(name).isPresent()
            ? PREFIX + name
            : project.file().getFileName() + ": \"" + name + "\"";
    return new UsageException(where + " must be " + expected + ", not '" + text(name) + "'");
  }

  private @Nullable String text(String name) {
    List<String> ofProject = projectOption(name);
    return parameter(name).orElse(ofProject.isEmpty() ? null : ofProject.get(ofProject.size() - 1));
  }

  /** A path in the project file is relative to that file. */
  private List<Path> paths(String name) {
    Path base =
        project == null || parameter(name).isPresent()
            ? directory
            : project.file().resolveSibling(".");
    return overridable(name).stream().map(path -> base.resolve(path).normalize()).toList();
  }

  private List<String> overridable(String name) {
    return parameter(name).isPresent() ? list(name) : projectOption(name);
  }

  private List<String> list(String name) {
    return Stream.of(parameter(name).orElse("").split(",", -1))
        .map(String::strip)
        .filter(item -> !item.isEmpty())
        .toList();
  }

  private static List<String> joined(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private Optional<String> parameter(String name) {
    return parameters.get(PREFIX + name).map(String::strip).filter(value -> !value.isEmpty());
  }

  private List<String> projectOption(String name) {
    return project == null ? List.of() : project.options().getOrDefault(name, List.of());
  }
}
