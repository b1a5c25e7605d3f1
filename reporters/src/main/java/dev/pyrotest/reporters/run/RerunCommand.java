package dev.pyrotest.reporters.run;

import dev.pyrotest.runner.event.RunRecord;
import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.event.TestResult;
import dev.pyrotest.support.UserText;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Words the shell command that runs one test again. */
public final class RerunCommand {
  private static final String SAFE_PUNCTUATION = "_-+=:,./@%";

  /** With their values, these would make the rerun of one Pyro test run every JVM test too. */
  private static final List<String> JVM_OPTIONS = List.of("--jvm-tests", "--class-path");

  private static final int MAX_PICKS = 5;

  private final String program;
  private final Path start;
  private final Path root;

  /** For a user who typed {@code program} in {@code start}, and paths relative to {@code root}. */
  public RerunCommand(String program, Path start, Path root) {
    this.program = program;
    this.start = start;
    this.root = root;
  }

  String of(TestResult result, RunRecord run, long seed) {
    TestCase test = result.test();
    List<String> options = run.options();
    List<String> words = new ArrayList<>(List.of(program));
    words.addAll(
        switch (test.kind()) {
          // In a shuffled run the failure may depend on the file's other tests.
          case TEST, SUBTEST ->
              options.contains("--shuffle") ? asPicked(test.file(), run) : picksFor(result);
          case FILE -> List.of(typed(pathThatRuns(test.file())));
          case BENCHMARK ->
              List.of(typed(test.file()), "--test-names", "none", "--bench-names", test.name());
          case JVM -> List.of("--test-names", test.name());
        });
    boolean named = words.contains("--test-names");
    for (int i = 0; i < options.size(); i++) {
      if ((test.kind() != TestCase.Kind.JVM && JVM_OPTIONS.contains(options.get(i)))
          || (named && options.get(i).equals("--test-names"))) {
        i++;
      } else {
        words.add(options.get(i));
      }
    }
    words.add("--seed");
    words.add(Long.toString(seed));
    StringJoiner command = new StringJoiner(" ");
    for (String word : words) {
      command.add(quote(word, File.separatorChar == '\\'));
    }
    return command.toString();
  }

  /**
   * The failed rows by name, if they are few and all that failed; otherwise the test's line. Other
   * subtests are not picked, since their failure may depend on those before them.
   */
  private List<String> picksFor(TestResult result) {
    String file = typed(result.test().file());
    List<String> rows = failedRows(result);
    return rows.isEmpty() || rows.size() > MAX_PICKS
        ? List.of(file + ":" + result.test().location().line())
        : rows.stream().map(row -> file + "::" + row).toList();
  }

  /** The innermost rows that hold all of a result's failures; none if some lie outside any row. */
  private static List<String> failedRows(TestResult result) {
    List<List<String>> inner =
        result.subtests().stream()
            .filter(subtest -> subtest.status().isFailure())
            .map(RerunCommand::failedRows)
            .toList();
    // A failed subtest adds one failure to its parent, so any further one is the parent's own.
    if (inner.size() == result.failures().size() && !inner.contains(List.of())) {
      return inner.stream().flatMap(List::stream).toList();
    }
    return result.row() ? List.of(result.test().name()) : List.of();
  }

  /** The paths by which the run picked single tests of the file, or else the file. */
  private List<String> asPicked(String file, RunRecord run) {
    List<String> picks = new ArrayList<>();
    for (String given : run.start().paths()) {
      String path = given.replaceFirst("^(\\./)+", "");
      if (path.startsWith(file + ":")) {
        picks.add(typed(file) + path.substring(file.length()));
      } else if (path.equals(".")
          || (file + "/").startsWith(path.endsWith("/") ? path : path + "/")) {
        return List.of(typed(file));
      }
    }
    return picks.isEmpty() ? List.of(typed(file)) : picks;
  }

  private String typed(String file) {
    String path = start.equals(root) ? file : start.relativize(root.resolve(file)).toString();
    return path.startsWith("-") || path.isEmpty() ? "./" + path : path;
  }

  /** A folder filter is only asked when its folder is scanned. */
  private static String pathThatRuns(String file) {
    String filter = "/.pyro_test";
    if (!("/" + file).endsWith(filter)) {
      return file;
    }
    return file.length() > filter.length()
        ? file.substring(0, file.length() - filter.length())
        : ".";
  }

  /** Returns a word that the shell reads back as {@code text}, and that stays on one line. */
  static String quote(String text, boolean windows) {
    boolean plain = !text.isEmpty() && !text.startsWith("=");
    boolean control = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      plain &= Character.isLetterOrDigit(c) || SAFE_PUNCTUATION.indexOf(c) >= 0;
      control |= c < ' ' || c == 0x7f;
    }
    if (plain) {
      return text;
    }
    if (windows) {
      return '"' + UserText.line(text).replace("\"", "\"\"") + '"';
    }
    if (!control) {
      return "'" + UserText.wellFormed(text).replace("'", "'\\''").replace("##[", "##''[") + "'";
    }
    StringBuilder word = new StringBuilder("$'");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c == 0x7f || c == '\'' || c == '\\') {
        word.append('\\').append(Integer.toOctalString(0x200 + c), 1, 4);
      } else {
        word.append(c);
      }
    }
    return word.append('\'').toString();
  }
}
