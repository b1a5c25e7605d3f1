package dev.pyrotest.cli.internal.pyrotest;

import dev.pyrotest.runner.internal.discovery.UsageException;
import dev.pyrotest.support.DisplayText;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The options and paths of a command line, and behind them the defaults of a project file. */
final class Arguments {
  /** A value, and where it came from: empty for the command line, else a prefix for messages. */
  private record Given(Flag flag, String value, String origin) {}

  private final List<Given> given = new ArrayList<>();

  /** Adds a value, which for an option that takes none is {@code true} or {@code false}. */
  void add(Flag flag, String value, String origin) throws UsageException {
    Given entry = new Given(flag, value, origin);
    if (!flag.takesValue() && !value.equals("true") && !value.equals("false")) {
      throw invalid(entry, "no value, or true or false");
    }
    if (value.isEmpty()) {
      // Most likely an unset shell variable, which must not come to mean "everything".
      throw new UsageException(
          origin + (flag == Flag.TEST ? "a path" : "the value of " + flag.longName) + " is empty");
    }
    if (flag.takesPath() && value.indexOf('\0') >= 0) {
      throw invalid(entry, "a path");
    }
    given.add(entry);
  }

  boolean has(Flag flag) {
    return last(flag) != null;
  }

  boolean isOn(Flag flag) {
    return "true".equals(text(flag));
  }

  /** Returns the last value, or null if there is none. */
  @Nullable String text(Flag flag) {
    Given last = last(flag);
    return last == null ? null : last.value();
  }

  List<String> all(Flag flag) {
    List<String> values = new ArrayList<>();
    for (Given entry : given) {
      if (entry.flag() == flag) {
        values.add(entry.value());
      }
    }
    return values;
  }

  /** Returns the project file's values, and then the typed ones. */
  List<String> weakestFirst(Flag flag) {
    List<String> values = new ArrayList<>();
    int defaults = 0;
    for (Given entry : given) {
      if (entry.flag() == flag) {
        values.add(entry.origin().isEmpty() ? values.size() : defaults++, entry.value());
      }
    }
    return values;
  }

  /** Of two opposite switches, returns the one that the command line turned on last, if any. */
  @Nullable Flag either(Flag one, Flag other) {
    Flag chosen = null;
    for (Given entry : given) {
      boolean on = (entry.flag() == one || entry.flag() == other) && isOn(entry.flag());
      if (on && (chosen == null || entry.origin().isEmpty())) {
        chosen = entry.flag();
      }
    }
    return chosen;
  }

  /** Whether the user typed the option, as opposed to having it in the project file. */
  boolean isTyped(Flag flag) {
    Given last = last(flag);
    return last != null && last.origin().isEmpty() && (flag.takesValue() || isOn(flag));
  }

  /** Returns the typed options that a rerun of one test needs. */
  List<String> rerunWords() {
    List<String> words = new ArrayList<>();
    for (Given entry : given) {
      Flag flag = entry.flag();
      if (flag.mattersForRerun() && entry.origin().isEmpty()) {
        if (flag.takesValue()) {
          words.add(flag.shortName.isEmpty() ? flag.longName : flag.shortName);
          words.add(entry.value());
        } else {
          words.add(entry.value().equals("true") ? flag.longName : flag.longName + "=false");
        }
      }
    }
    return words;
  }

  /** Returns the error for an option whose value is not what it {@code takes}. */
  UsageException invalid(Flag flag, String takes) {
    return invalid(Objects.requireNonNull(last(flag)), takes);
  }

  private static UsageException invalid(Given entry, String takes) {
    return new UsageException(
        entry.origin()
            + entry.flag().longName
            + " takes "
            + takes
            + ", not '"
            + DisplayText.printable(entry.value())
            + "'");
  }

  private @Nullable Given last(Flag flag) {
    for (int i = given.size() - 1; i >= 0; i--) {
      if (given.get(i).flag() == flag) {
        return given.get(i);
      }
    }
    return null;
  }
}
