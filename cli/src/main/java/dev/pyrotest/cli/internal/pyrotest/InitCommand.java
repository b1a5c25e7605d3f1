package dev.pyrotest.cli.internal.pyrotest;

import dev.pyrotest.pyro.system.UserEnvironment;
import dev.pyrotest.runner.discovery.Discovery;
import dev.pyrotest.runner.json.JsonObject;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.OptionMerger;
import dev.pyrotest.runner.options.OptionValues;
import dev.pyrotest.runner.options.ProjectFile;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.runner.options.UsageException;
import dev.pyrotest.support.IoErrors;
import dev.pyrotest.support.PyroFiles;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Writes a first project file, for the folders that hold Pyro files. */
final class InitCommand {
  private static final List<String> SOURCE_FOLDERS =
      List.of("src/main/pyro", "src", "lib", "source", "app");
  private static final List<String> TEST_FOLDERS =
      List.of("src/test/pyro", "tests", "test", "spec");

  private InitCommand() {}

  /**
   * Returns what to tell the user. Typed paths and sources take the place of those that are found.
   */
  static String run(OptionValues typed, Path directory) throws UsageException {
    for (Option option : Option.values()) {
      if (typed.has(option) && !List.of(Option.INIT, Option.SOURCE, Option.TEST).contains(option)) {
        throw new UsageException("--init takes only --source and paths, not " + option.longName);
      }
    }
    List<String> sources =
        typed.has(Option.SOURCE) ? typed.all(Option.SOURCE) : withPyro(directory, SOURCE_FOLDERS);
    List<String> tests =
        typed.has(Option.TEST) ? typed.all(Option.TEST) : withPyro(directory, TEST_FOLDERS);
    try {
      JsonObject project =
          new JsonObject().put("sources", sources.isEmpty() ? List.of(".") : sources);
      project.putIfAny(
          "tests", typed.has(Option.TEST) || !hasTestsOutside(directory, tests) ? tests : null);
      StringWriter text = new StringWriter();
      project.put("options", new JsonObject().put("strict", true)).writeIndented(text);
      String json =
          text.toString()
              .replaceAll("\\[\n +", "[")
              .replaceAll("\n +]", "]")
              .replaceAll("\",\n {4}\"", "\", \"");
      Files.writeString(
          directory.resolve(ProjectFile.DEFAULT_NAME), json, StandardOpenOption.CREATE_NEW);
      return "Wrote pyrotest.json:\n\n"
          + json
          + "\nNext: pyrotest --cov, and in CI: pyrotest --fail-under 90\n";
    } catch (FileAlreadyExistsException e) {
      throw new UsageException("pyrotest.json is already here, and --init leaves it as it is");
    } catch (IOException e) {
      throw new UsageException("cannot write pyrotest.json: " + IoErrors.cause(e));
    }
  }

  /** Those of the folders that are there, and hold Pyro files or nothing, and no other of them. */
  private static List<String> withPyro(Path directory, List<String> names) {
    List<String> found = new ArrayList<>();
    for (String name : names) {
      Path folder = directory.resolve(name);
      try (Stream<Path> entries = Files.list(folder)) {
        if ((entries.findAny().isEmpty() || !PyroFiles.under(folder).isEmpty())
            && found.stream().noneMatch(inner -> inner.startsWith(name + "/"))) {
          found.add(name);
        }
      } catch (IOException noSuchFolder) {
        // Most projects have only two of them.
      }
    }
    return found;
  }

  /** If so, the project names no test folders, so that none of its tests is left out. */
  private static boolean hasTestsOutside(Path directory, List<String> folders)
      throws UsageException {
    RunOptions everything =
        new OptionMerger(new OptionValues(), null, directory, UserEnvironment.variables())
            .options();
    return Discovery.plan(everything).files().stream()
        .anyMatch(
            file -> folders.stream().noneMatch(folder -> file.name().startsWith(folder + "/")));
  }
}
