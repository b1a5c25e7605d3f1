package dev.pyrotest.cli.internal.pyrotest;

import dev.pyrotest.runner.internal.discovery.UsageException;
import dev.pyrotest.support.DisplayText;
import dev.pyrotest.support.Spelling;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a command line: {@code --name value}, {@code --name=value}, {@code -vn}, {@code -Dx=1}. */
final class ArgumentParser {
  private final Deque<String> words;
  private final Arguments arguments = new Arguments();

  private ArgumentParser(List<String> words) {
    this.words = new ArrayDeque<>(words.size());
    for (String word : words) {
      this.words.add(word);
    }
  }

  static Arguments parse(List<String> words) throws UsageException {
    return new ArgumentParser(words).parse();
  }

  private Arguments parse() throws UsageException {
    boolean optionsEnded = false;
    while (!words.isEmpty()) {
      String word = words.removeFirst();
      if (optionsEnded || !word.startsWith("-") || word.equals("-")) {
        arguments.add(Flag.TEST, word, "");
      } else if (word.equals("--")) {
        optionsEnded = true;
      } else if (word.startsWith("--")) {
        longOption(word);
      } else {
        shortOptions(word);
      }
    }
    return arguments;
  }

  private void longOption(String word) throws UsageException {
    int equals = word.indexOf('=');
    String name = equals < 0 ? word : word.substring(0, equals);
    Flag flag = Flag.named(name);
    if (flag == null) {
      throw unknown(name);
    }
    arguments.add(flag, equals < 0 ? nextValue(flag, name) : word.substring(equals + 1), "");
  }

  private void shortOptions(String word) throws UsageException {
    // Otherwise -isolated-mode would be read as -i solated-mode.
    if (Flag.named("-" + word) != null) {
      throw unknown(word);
    }
    for (int at = 1; at < word.length(); at++) {
      String name = "-" + word.charAt(at);
      String rest = word.substring(at + 1);
      Flag flag = Flag.named(name);
      if (flag == null) {
        throw unknown(word);
      }
      if (flag == Flag.DEBUG && isDefinition(rest.isEmpty() ? words.peekFirst() : rest)) {
        flag = Flag.DEFINE;
      }
      if (flag.takesValue() && !rest.isEmpty()) {
        arguments.add(flag, rest.startsWith("=") ? rest.substring(1) : rest, "");
        return;
      }
      arguments.add(flag, nextValue(flag, name), "");
    }
  }

  private String nextValue(Flag flag, String name) throws UsageException {
    if (!flag.takesValue()) {
      return "true";
    }
    String next = words.peekFirst();
    if (next == null || next.startsWith("--") || Flag.named(next) != null) {
      throw new UsageException(name + " needs a value, as in " + name + " " + flag.label);
    }
    return words.removeFirst();
  }

  /** Whether a word has the form {@code NAME=VALUE}. */
  static boolean isDefinition(@Nullable String word) {
    int equals = word == null ? -1 : word.indexOf('=');
    if (word == null || equals < 1) {
      return false;
    }
    for (int i = 0; i < equals; i++) {
      char c = word.charAt(i);
      if (!Character.isLetterOrDigit(c) && c != '_' && c != '$') {
        return false;
      }
    }
    return true;
  }

  private static UsageException unknown(String name) {
    String meant = meant(name);
    return new UsageException(
        "unknown option "
            + DisplayText.printable(name)
            + (meant == null ? "" : ". Did you mean " + meant + "?")
            + "\nRun 'pyrotest --help' for the usage.");
  }

  /** Returns the option that a wrong name is a slip for, or the start of; null if there is none. */
  static @Nullable String meant(String name) {
    int dashes = name.startsWith("--") ? 2 : 1;
    String wanted = "--" + name.substring(dashes);
    List<String> slips = new ArrayList<>();
    List<String> relatives = new ArrayList<>();
    for (Flag flag : Flag.values()) {
      if (Spelling.isSlip(wanted, flag.longName)) {
        slips.add(flag.longName);
      } else if (wanted.length() > "--ab".length()
          && (flag.longName.contains(wanted.substring(1)) || wanted.startsWith(flag.longName))) {
        relatives.add(flag.longName);
      }
    }
    return Spelling.nearest(wanted, slips.isEmpty() ? relatives : slips);
  }
}
