package dev.pyrotest.reporters.internal.run;

import dev.pyrotest.runner.internal.event.TestCase;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Words the shell command that runs one test again. */
final class RerunCommand {
  private static final String SAFE_PUNCTUATION = "_-+=:,./@%";

  /** With their values, these would make the rerun of one Pyro test run every JVM test too. */
  private static final List<String> JVM_OPTIONS = List.of("--jvm-tests", "--class-path");

  private RerunCommand() {}

  static String of(String program, TestCase test, List<String> options, long seed) {
    List<String> words = new ArrayList<>();
    words.add(program);
    String file = test.file().startsWith("-") ? "./" + test.file() : test.file();
    words.addAll(
        switch (test.kind()) {
          // In a shuffled run the failure may depend on the file's other tests.
          case TEST, SUBTEST ->
              List.of(options.contains("--shuffle") ? file : file + ":" + test.location().line());
          case FILE -> List.of(pathThatRuns(file));
          case BENCHMARK -> List.of(file, "--test-names", "none", "--bench-names", test.name());
          case JVM -> List.of("--test-names", test.name());
        });
    for (int i = 0; i < options.size(); i++) {
      if (test.kind() != TestCase.Kind.JVM && JVM_OPTIONS.contains(options.get(i))) {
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
      return "'" + UserText.wellFormed(text).replace("'", "'\\''") + "'";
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
