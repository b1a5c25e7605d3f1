package dev.pyrotest.cli.internal.pyrotest;

import dev.pyrotest.runner.internal.discovery.ProjectFile;
import dev.pyrotest.runner.internal.discovery.UsageException;
import dev.pyrotest.support.DisplayText;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;

/** Puts a project file's settings behind those of the command line. */
final class ProjectDefaults {
  private static final List<Flag> COMMAND_LINE_ONLY =
      List.of(Flag.TEST_PROJECT, Flag.MERGE, Flag.HELP, Flag.VERSION, Flag.COMPLETION);

  private ProjectDefaults() {}

  /** Returns the project file that applies, whether or not it exists. */
  static Path file(Arguments arguments, Path directory) {
    return directory.resolve(
        Objects.requireNonNullElse(arguments.text(Flag.TEST_PROJECT), ProjectFile.DEFAULT_NAME));
  }

  /**
   * Reads the project file, if there is one. Import roots, exclusions and defines add up; any other
   * option on the command line takes the place of the project's.
   */
  static void apply(Arguments arguments, Path directory) throws UsageException {
    String name = arguments.text(Flag.TEST_PROJECT);
    ProjectFile project =
        name == null
            ? ProjectFile.find(directory)
            : ProjectFile.read(directory.resolve(name), name);
    if (project == null) {
      return;
    }
    String origin = Objects.requireNonNullElse(name, ProjectFile.DEFAULT_NAME) + ": ";
    Map<Flag, List<String>> defaults = new LinkedHashMap<>();
    values(defaults, Flag.TEST).addAll(project.tests());
    values(defaults, Flag.IMPORT_ROOT).addAll(project.importRoots());
    for (Map.Entry<String, String> define : project.defines().entrySet()) {
      values(defaults, Flag.DEFINE).add(define.getKey() + "=" + define.getValue());
    }
    for (Map.Entry<String, List<String>> option : project.options().entrySet()) {
      values(defaults, flag(option.getKey(), origin)).addAll(option.getValue());
    }
    for (Map.Entry<Flag, List<String>> entry : defaults.entrySet()) {
      Flag flag = entry.getKey();
      if (!arguments.has(flag)
          || flag == Flag.IMPORT_ROOT
          || flag == Flag.EXCLUDE
          || flag == Flag.DEFINE) {
        for (String value : entry.getValue()) {
          arguments.add(flag, rebase(flag, value, project, directory), origin);
        }
      }
    }
  }

  private static List<String> values(Map<Flag, List<String>> defaults, Flag flag) {
    defaults.putIfAbsent(flag, new ArrayList<>());
    return Objects.requireNonNull(defaults.get(flag));
  }

  private static Flag flag(String key, String origin) throws UsageException {
    Flag flag = Flag.named("--" + key);
    if (flag == null) {
      String meant = ArgumentParser.meant("--" + key);
      throw new UsageException(
          origin
              + "unknown option \""
              + DisplayText.printable(key)
              + "\""
              + (meant == null ? "" : ". Did you mean \"" + meant.substring(2) + "\"?"));
    }
    if (COMMAND_LINE_ONLY.contains(flag)) {
      throw new UsageException(origin + flag.longName + " is only for the command line");
    }
    return flag;
  }

  /** The paths in the file are relative to the file's folder. */
  private static String rebase(Flag flag, String value, ProjectFile project, Path directory) {
    if (flag == Flag.CLASS_PATH) {
      StringJoiner entries = new StringJoiner(File.pathSeparator);
      for (String entry : value.split(File.pathSeparator, -1)) {
        entries.add(rebase(entry, project, directory));
      }
      return entries.toString();
    }
    if (flag == Flag.PYRO) {
      // A bare name is looked up on PATH, so a path must keep its slash.
      return value.contains("/")
          ? directory.resolve(rebase(value, project, directory)).toString()
          : value;
    }
    return flag.takesPath() ? rebase(value, project, directory) : value;
  }

  private static String rebase(String value, ProjectFile project, Path directory) {
    if (value.isEmpty() || value.equals("-") || value.indexOf('\0') >= 0) {
      return value;
    }
    Path path = project.file().resolveSibling(value).normalize();
    if (path.equals(directory)) {
      return ".";
    }
    return (path.startsWith(directory) ? directory.relativize(path) : path).toString();
  }
}
