package dev.pyrotest.cli.internal.pyrocov;

import dev.pyrotest.reporters.internal.coverage.Thresholds;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** What the user asked for. picocli fills in the fields, and words the help from them. */
@Command(
    name = "pyrocov",
    sortOptions = false,
    usageHelpWidth = 100,
    customSynopsis = {
      "pyrocov [OPTIONS] FILE...                Summarise and merge LCOV or JaCoCo files",
      "       pyrocov [OPTIONS] OUT SCRIPT [ARGS...]   Run a Pyro script, and write its LCOV to OUT"
    },
    description = {
      "",
      "FILE may be gzipped, or - for standard input. OUT may be - to print a summary."
    },
    optionListHeading = "%nOptions:%n",
    footer = {
      "",
      "Examples:",
      "  pyrocov coverage.lcov --exclude tests/",
      "  pyrocov coverage.lcov --diff main --show-missing --fail-under 90",
      "  pyrocov - tool.pyro input.txt",
      "",
      "Exit codes: 0 all well, 1 a threshold was missed, 2 wrong usage or unreadable input.",
      "A script's own exit code is passed on."
    })
final class PyrocovOptions {
  @Parameters(hidden = true)
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--exclude",
      paramLabel = "PREFIX",
      description = "Leave out files whose path starts with PREFIX. Repeatable.")
  List<String> excludes = new ArrayList<>();

  @Option(
      names = "--include",
      paramLabel = "PREFIX",
      description = "Keep only files whose path starts with PREFIX. Repeatable.")
  List<String> includes = new ArrayList<>();

  @Option(
      names = "--diff",
      paramLabel = "REV",
      description = "Keep only the lines changed since a git revision.")
  @Nullable String diff;

  @Option(names = "--no-functions", description = "Leave the function rows out of the summary.")
  boolean noFunctions;

  @Option(names = "--show-missing", description = "List each file's missed lines in the summary.")
  boolean showMissing;

  @Option(
      names = "--fail-under",
      paramLabel = "PERCENT",
      converter = Percent.class,
      description = "Exit with 1 if line coverage is lower.")
  @Nullable BigDecimal failUnder;

  @Option(
      names = "--fail-under-branches",
      paramLabel = "PERCENT",
      converter = Percent.class,
      description = "Exit with 1 if branch coverage is lower.")
  @Nullable BigDecimal failUnderBranches;

  @Option(
      names = "--fail-under-per-file",
      paramLabel = "PERCENT",
      converter = Percent.class,
      description = "Exit with 1 if any file's line coverage is lower.")
  @Nullable BigDecimal failUnderPerFile;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the merged, filtered LCOV.")
  @Nullable Path output;

  @Option(
      names = "--html",
      paramLabel = "DIR",
      description = "Write a report to open in a browser.")
  @Nullable Path html;

  @Option(
      names = "--json-file",
      paramLabel = "FILE",
      description = "Write totals, files and functions as JSON.")
  @Nullable Path json;

  @Option(
      names = "--markdown",
      paramLabel = "FILE",
      description = "Write a table for a pull request.")
  @Nullable Path markdown;

  @Option(
      names = "--cobertura",
      paramLabel = "FILE",
      description = "Write Cobertura XML, for GitLab or Jenkins.")
  @Nullable Path cobertura;

  @Option(
      names = "--classes",
      paramLabel = "DIR_OR_JAR",
      description = "The classes that a JaCoCo file measured. Repeatable.")
  List<Path> classes = new ArrayList<>();

  @Option(
      names = "--sources",
      paramLabel = "DIR",
      description = "Where else to look for source files. Repeatable.")
  List<Path> sources = new ArrayList<>();

  @Option(
      names = {"-h", "--help"},
      description = "Print this help.")
  boolean help;

  @Option(names = "--version", description = "Print the version.")
  boolean version;

  Thresholds thresholds() {
    return new Thresholds(failUnder, failUnderBranches, failUnderPerFile);
  }

  /** Reads {@code 80}, {@code 99.5} or {@code 80%}. */
  static final class Percent implements ITypeConverter<BigDecimal> {
    @Override
    public BigDecimal convert(String text) {
      String number = text.strip().replaceFirst("%$", "");
      if (!number.matches("\\d+\\.?\\d*|\\.\\d+")
          || new BigDecimal(number).compareTo(BigDecimal.valueOf(100)) > 0) {
        throw new TypeConversionException("'" + text + "' is not a percentage from 0 to 100");
      }
      return new BigDecimal(number);
    }
  }
}
