package dev.pyrotest.runner.discovery;

import dev.pyrotest.coverage.SourceResolver;
import dev.pyrotest.pyro.syntax.Parser;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.SyntaxError;
import dev.pyrotest.pyro.system.NativePaths;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.Warning;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.runner.options.UsageException;
import dev.pyrotest.support.IoErrors;
import dev.pyrotest.support.PyroFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/** The code under test: the {@code .pyro} files in the source folders, apart from test files. */
public final class CodeUnderTest {
  private CodeUnderTest() {}

  /**
   * Refuses options that name no sources, since {@code what} would then be about the wrong code.
   */
  public static void require(RunOptions options, String what) throws UsageException {
    if (!options.has(Option.SOURCE)) {
      throw new UsageException(
          what
              + " needs to know the code under test. Add this line to pyrotest.json, or pass --source DIR:\n"
              + "  \"sources\": [\"src\"]\n"
              + "(pyrotest --init writes that file.)");
    }
  }

  /** Refuses a source folder that is not there. */
  public static void check(RunOptions options) throws UsageException {
    for (String folder : options.all(Option.SOURCE)) {
      Path path = NativePaths.resolve(options.workingDirectory(), folder);
      if (!Files.isDirectory(path)) {
        throw new UsageException(
            "the source folder "
                + folder
                + (Files.exists(path) ? " is not a folder" : " does not exist"));
      }
    }
  }

  /** Returns the files, as absolute paths. Which tests are selected plays no part. */
  public static List<Path> files(RunOptions options, Consumer<Warning> warnings)
      throws UsageException {
    Set<Path> sources = new TreeSet<>();
    for (String folder : options.all(Option.SOURCE)) {
      Path root = NativePaths.resolve(options.workingDirectory(), folder).normalize();
      boolean any = false;
      try {
        for (Path file : PyroFiles.under(root)) {
          if (!isTestByName(root.relativize(file)) && !isTestByContent(file, options, warnings)) {
            sources.add(file);
            any = true;
          }
        }
      } catch (IOException e) {
        throw new UsageException(
            "cannot read the source folder " + folder + ": " + IoErrors.cause(e));
      }
      if (!any) {
        warnings.accept(
            Warning.of("the source folder " + folder + " holds no Pyro code to measure"));
      }
    }
    if (options.has(Option.COV_SOURCE)) {
      warnings.accept(
          Warning.of("--cov-source has no effect, since coverage is of the sources alone"));
    }
    return List.copyOf(sources);
  }

  private static boolean isTestByName(Path inRoot) {
    for (Path part : inRoot) {
      if (Scan.isTestFolder(part)) {
        return true;
      }
    }
    return inRoot.toString().endsWith("_test.pyro");
  }

  private static boolean isTestByContent(
      Path file, RunOptions options, Consumer<Warning> warnings) {
    String name = SourceResolver.shown(options.workingDirectory(), file);
    try {
      Source source = TestFileReader.source(name, file);
      if (ScanRule.reasonToPassOver(source) != null) {
        return false;
      }
      Program program = Parser.parse(source);
      if (!ScanRule.declaresTests(program)) {
        // A top-level assert may just as well guard a module's constants.
        return !ScanRule.exports(program);
      }
      if (ScanRule.exports(program)) {
        String message =
            "this file has tests, so its pub code is not measured; move the tests to a file of their own";
        warnings.accept(new Warning(message, new Location(name, 1, 0)));
      }
      return true;
    } catch (IOException | SyntaxError | OutOfMemoryError | StackOverflowError unmeasurable) {
      // It stays a source, and measuring it will say what is wrong.
      return false;
    }
  }
}
