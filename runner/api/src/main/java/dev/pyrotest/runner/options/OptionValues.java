package dev.pyrotest.runner.options;

import dev.pyrotest.support.DisplayText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The checked values that one place gives: a command line, a project file or a test client. */
public final class OptionValues {
  /** The option that was given last comes last. */
  final Map<Option, List<String>> values = new LinkedHashMap<>();

  /**
   * Adds a value, which for a switch is {@code true} or {@code false}.
   *
   * @param complaint how the message about a wrong value starts, such as "--jobs takes"
   */
  public void add(Option option, String value, String complaint) throws UsageException {
    String wanted = option.wanted(value);
    if (wanted != null) {
      throw new UsageException(
          complaint + " " + wanted + ", not '" + DisplayText.printable(value) + "'");
    }
    List<String> all = values.remove(option);
    all = all == null || !option.type.repeatable() ? new ArrayList<>() : all;
    all.add(value);
    values.put(option, all);
  }

  public List<String> all(Option option) {
    return values.getOrDefault(option, List.of());
  }

  /** Whether the option has a value, which for a switch must be {@code true}. */
  public boolean has(Option option) {
    return values.containsKey(option)
        && (option.type != ValueType.SWITCH || all(option).contains("true"));
  }

  public void remove(Option option) {
    values.remove(option);
  }

  /** Returns a copy whose paths, which are relative to {@code from}, are so to {@code to}. */
  OptionValues rebased(Path from, Path to) {
    OptionValues copy = new OptionValues();
    for (Option option : values.keySet()) {
      List<String> moved = new ArrayList<>();
      for (String value : all(option)) {
        moved.add(option.type.rebase(value, from, to));
      }
      copy.values.put(option, moved);
    }
    return copy;
  }
}
