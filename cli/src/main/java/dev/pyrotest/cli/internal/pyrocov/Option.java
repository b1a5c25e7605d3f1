package dev.pyrotest.cli.internal.pyrocov;

import org.jspecify.annotations.Nullable;

/**
 * Every option, declared once for the parser, the help and the completion. picocli words the last
 * two, but does not parse: loading it takes as long as reading a 50 MB tracefile.
 */
enum Option {
  EXCLUDE("--exclude", "PREFIX", "Leave out files whose path starts with PREFIX. Repeatable."),
  INCLUDE("--include", "PREFIX", "Keep only files whose path starts with PREFIX. Repeatable."),
  DIFF("--diff", "REV", "Keep only the lines changed since a git revision."),
  NO_FUNCTIONS("--no-functions", "", "Leave the function rows out of the summary."),
  SHOW_MISSING("--show-missing", "", "List each file's missed lines in the summary."),
  FAIL_UNDER("--fail-under", "PERCENT", "Exit with 1 if line coverage is lower."),
  FAIL_UNDER_BRANCHES(
      "--fail-under-branches", "PERCENT", "Exit with 1 if branch coverage is lower."),
  FAIL_UNDER_PER_FILE(
      "--fail-under-per-file", "PERCENT", "Exit with 1 if any file's line coverage is lower."),
  OUTPUT("-o --output", "FILE", "Write the merged, filtered LCOV."),
  HTML("--html", "DIR", "Write a report to open in a browser."),
  JSON_FILE("--json-file", "FILE", "Write totals, files and functions as JSON."),
  MARKDOWN("--markdown", "FILE", "Write a table for a pull request."),
  COBERTURA("--cobertura", "FILE", "Write Cobertura XML, for GitLab or Jenkins."),
  CLASSES("--classes", "DIR_OR_JAR", "The classes that a JaCoCo file measured. Repeatable."),
  SOURCES("--sources", "DIR", "Look for source files in DIR too. Repeatable."),
  IMPORT_ROOT("-i --import-root", "DIR", "Look for a script's modules in DIR too. Repeatable."),
  PYRO("--pyro", "PATH", "Run a script on your own pyro binary."),
  LEGACY_NAMES("--legacy-names", "", "Give a script the superglobals of Pyro 0.8."),
  USE_AOT("--use-aot", "", "Compile all of a script to bytecode before it runs."),
  NO_JIT("--no-jit", "", "Only interpret a script."),
  HELP("-h --help", "", "Print this help."),
  VERSION("--version", "", "Print the version."),
  COMPLETION("--completion", "", "Print a completion script for bash and zsh.");

  /** The short name, if there is one, then a space and the long name. */
  final String names;

  final String longName;

  /** What the value is called; empty for an option that takes none. */
  final String label;

  final String help;

  Option(String names, String label, String help) {
    this.names = names;
    this.longName = names.substring(names.indexOf(' ') + 1);
    this.label = label;
    this.help = help;
  }

  static @Nullable Option named(String name) {
    for (Option option : values()) {
      if (option.longName.equals(name) || option.names.equals(name + " " + option.longName)) {
        return option;
      }
    }
    return null;
  }

  boolean takesValue() {
    return !label.isEmpty();
  }

  boolean takesPath() {
    return label.equals("FILE") || label.equals("PATH") || label.startsWith("DIR");
  }

  boolean needsScript() {
    return this == IMPORT_ROOT
        || this == PYRO
        || this == LEGACY_NAMES
        || this == USE_AOT
        || this == NO_JIT;
  }
}
