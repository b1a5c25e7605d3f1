package dev.pyrotest.runner.options;

import dev.pyrotest.support.DisplayText;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a command line: {@code --name value}, {@code --name=value}, {@code -vn}, {@code -Dx=1}.
 *
 * <p>picocli words the help, but does not parse: loading its parser takes about 90 ms even from a
 * class-data archive, which would double a run of one test. A test holds this one to its results.
 */
public final class ArgumentParser {
  private final CommandName command;
  private final List<String> words;
  private final OptionValues values = new OptionValues();
  private int next;
  private boolean optionsEnded;
  private @Nullable UsageException firstMistake;

  public ArgumentParser(CommandName command, List<String> words) {
    this.command = command;
    this.words = words;
  }

  /** Reads all of a {@code pyrotest} command line, whose plain words are paths. */
  public static ArgumentParser ofPyrotest(List<String> words) {
    ArgumentParser parser = new ArgumentParser(CommandName.PYROTEST, words);
    for (String path = parser.nextPlainWord(); path != null; path = parser.nextPlainWord()) {
      parser.add(Option.TEST, path);
    }
    return parser;
  }

  /** Reads options up to the next word that is none, and returns that; null at the end. */
  public @Nullable String nextPlainWord() {
    while (next < words.size()) {
      String word = words.get(next++);
      if (word.isEmpty()) {
        add(Option.TEST, word);
      } else if (optionsEnded || !word.startsWith("-") || word.equals("-")) {
        return word;
      } else if (word.equals("--")) {
        optionsEnded = true;
      } else if (word.startsWith("--")) {
        longOption(word);
      } else {
        shortOptions(word);
      }
    }
    return null;
  }

  public List<String> unreadWords() {
    return words.subList(next, words.size());
  }

  /** The options so far. Reading goes on after a mistake, so that old reports can be removed. */
  public OptionValues values() {
    return values;
  }

  /** Throws the first mistake, if there was one. */
  public void check() throws UsageException {
    if (firstMistake != null) {
      throw firstMistake;
    }
  }

  private void longOption(String word) {
    int equals = word.indexOf('=');
    String name = equals < 0 ? word : word.substring(0, equals);
    Option option = Option.named(command, name);
    if (option == null) {
      unknown(name);
    } else if (equals < 0) {
      takeNext(option, name);
    } else {
      add(option, word.substring(equals + 1));
    }
  }

  private void shortOptions(String word) {
    // Otherwise -isolated-mode would be read as -i solated-mode.
    boolean lacksADash = Option.named(command, "-" + word) != null;
    for (int at = 1; at < word.length(); at++) {
      String name = "-" + word.charAt(at);
      String rest = word.substring(at + 1);
      Option option = Option.named(command, name);
      if (option == null || lacksADash) {
        unknown(word);
        return;
      }
      if (option == Option.DEBUG && ValueType.DEFINITIONS.accepts(rest.isEmpty() ? peek() : rest)) {
        option = Option.DEFINE;
      }
      if (option.type != ValueType.SWITCH && !rest.isEmpty()) {
        add(option, rest.startsWith("=") ? rest.substring(1) : rest);
        return;
      }
      takeNext(option, name);
    }
  }

  private String peek() {
    return next < words.size() ? words.get(next) : "--";
  }

  private void takeNext(Option option, String name) {
    if (option.type == ValueType.SWITCH) {
      add(option, "true");
    } else if (peek().startsWith("--") || Option.named(command, peek()) != null) {
      mistake(name + " needs a value, as in " + name + " " + option.label);
    } else {
      add(option, words.get(next++));
    }
  }

  private void add(Option option, String value) {
    String name = option == Option.DEFINE ? option.shortName : option.longName;
    if (value.isEmpty()) {
      // Most likely an unset shell variable, which must not come to mean "everything".
      mistake(option == Option.TEST ? "a path is empty" : name + " needs a value, but it is empty");
      return;
    }
    try {
      values.add(
          option,
          value,
          name + (option.type == ValueType.SWITCH ? " takes no value, or" : " takes"));
    } catch (UsageException e) {
      mistake(String.valueOf(e.getMessage()));
    }
  }

  private void unknown(String name) {
    String meant = Option.meant(command, name);
    String guess = meant == null ? "" : ". Did you mean " + meant + "?";
    String advice = command == CommandName.PYROTEST ? "\nRun 'pyrotest --help' for the usage." : "";
    mistake("unknown option " + DisplayText.printable(name) + guess + advice);
  }

  private void mistake(String message) {
    firstMistake = firstMistake == null ? new UsageException(message) : firstMistake;
  }
}
