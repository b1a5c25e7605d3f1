package dev.pyrotest.engine;

import dev.pyrotest.pyro.system.UserEnvironment;
import dev.pyrotest.runner.options.CommandName;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.OptionMerger;
import dev.pyrotest.runner.options.OptionScope;
import dev.pyrotest.runner.options.OptionValues;
import dev.pyrotest.runner.options.ProjectFile;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.runner.options.UsageException;
import dev.pyrotest.support.Spelling;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.ConfigurationParameters;

/** The {@code pyrotest.*} parameters, over the project file. A parameter has its option's name. */
final class Configuration {
  static final String PREFIX = "pyrotest.";
  static final String PATHS = PREFIX + "paths";
  private static final String DEFINE = PREFIX + "define.";
  private static final String DIRECTORY = PREFIX + "directory";

  private final @Nullable ProjectFile project;
  private final RunOptions options;

  Configuration(ConfigurationParameters parameters) throws UsageException {
    Path start = Path.of(parameters.get(DIRECTORY).orElse("").strip()).toAbsolutePath().normalize();
    OptionValues given = read(parameters);
    project = ProjectFile.find(given, start);
    if (project != null) {
      for (Option option : Option.values()) {
        if (option.scope == OptionScope.MODE && project.values().has(option)) {
          throw cannotHonour(project.file().getFileName() + ": " + option.longName);
        }
        if (!option.scope.includesEngine()) {
          project.values().remove(option);
        }
      }
    }
    options = new OptionMerger(given, project, start, UserEnvironment.variables()).options();
  }

  Path directory() {
    return options.workingDirectory();
  }

  /** The files that a report must not replace. */
  List<Path> inputs() {
    return project == null ? List.of() : List.of(project.file());
  }

  RunOptions options() {
    return options;
  }

  private static OptionValues read(ConfigurationParameters parameters) throws UsageException {
    Map<String, Option> byKey =
        new HashMap<>(Map.of(PATHS, Option.TEST, PREFIX + "import-roots", Option.IMPORT_ROOT));
    for (Option option : Option.of(CommandName.PYROTEST)) {
      // A build may well have a property such as pyrotest.version.
      if (option != Option.VERSION) {
        byKey.put(PREFIX + option.longName.substring(2), option);
      }
    }
    OptionValues given = new OptionValues();
    for (String key : new TreeSet<>(parameters.keySet())) {
      String value = parameters.get(key).orElse("").strip();
      Option option = byKey.get(key);
      if (key.startsWith(DEFINE)) {
        given.add(
            Option.DEFINE,
            key.substring(DEFINE.length()) + "=" + parameters.get(key).orElse(""),
            key + " must be");
      } else if (option == null) {
        refuseSlip(key, byKey.keySet());
      } else if (option.scope.includesEngine()) {
        for (String item : option.type.repeatable() ? value.split(",", -1) : new String[] {value}) {
          if (!item.isBlank()) {
            given.add(option, item.strip(), key + " must be");
          }
        }
      } else if (!value.isEmpty() && !value.equals("false")) {
        throw cannotHonour(key);
      }
    }
    return given;
  }

  private static void refuseSlip(String key, Set<String> known) throws UsageException {
    if (key.startsWith(PREFIX) && !key.equals(DIRECTORY)) {
      String name = key.substring(PREFIX.length());
      List<String> names =
          Stream.concat(known.stream(), Stream.of(DIRECTORY))
              .map(each -> each.substring(PREFIX.length()))
              .sorted()
              .toList();
      String meant = Spelling.nearest(name, names);
      if (meant != null && Spelling.isSlip(name, meant)) {
        throw new UsageException(
            "unknown parameter " + key + "; did you mean " + PREFIX + meant + "?");
      }
    }
  }

  private static UsageException cannotHonour(String what) {
    return new UsageException(what + " is for the pyrotest command; the engine cannot honour it");
  }
}
