package dev.pyrotest.cli.internal.help;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pyrotest.runner.options.ArgumentParser;
import dev.pyrotest.runner.options.CommandName;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.UsageException;
import dev.pyrotest.runner.options.ValueType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

class HelpTest {
  @ParameterizedTest
  @EnumSource
  void theHelpAndTheCompletionNameEveryOption(CommandName command) {
    List<String> names = Option.of(command).stream().map(option -> option.longName).toList();

    assertThat(names).doesNotHaveDuplicates();
    assertThat(Help.Picocli.help(command)).contains(names);
    assertThat(Help.Picocli.completion(command)).contains(names).doesNotContain("+o default");
  }

  @Test
  void theManualListsEachOptionOnce() throws Exception {
    List<String> listed = new ArrayList<>();
    for (String page : List.of("command-line.md", "pyrocov.md")) {
      Pattern.compile("(?m)^\\| (?:`-\\w`, )?`(--[a-z-]+)")
          .matcher(Files.readString(Path.of("../docs", page)))
          .results()
          .forEach(row -> listed.add(row.group(1)));
    }

    assertThat(listed)
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(Option.values()).map(option -> option.longName).toList());
  }

  /** Picocli has no {@code -d NAME=VALUE}, and no plain word here looks like a definition. */
  @ParameterizedTest
  @EnumSource
  void ourParserReadsWhatPicocliReads(CommandName command) {
    List<Option> options = Option.of(command);
    CommandSpec model = CommandSpec.create();
    options.forEach(option -> model.addOption(Help.Picocli.model(option)));
    model.addPositional(PositionalParamSpec.builder().index("*").type(List.class).build());
    CommandLine picocli = new CommandLine(model).setOverwrittenOptionsAllowed(true);
    Random random = new Random(12);
    int refused = 0;
    for (int round = 0; round < 2000; round++) {
      List<String> words = new ArrayList<>();
      for (int i = random.nextInt(5); i >= 0; i--) {
        words.addAll(someWords(options.get(random.nextInt(options.size())), random));
      }
      String theirs = readBy(picocli, options, words);
      refused += theirs.equals("refused") ? 1 : 0;

      assertThat(readByUs(command, words)).as("%s", words).isEqualTo(theirs);
    }
    assertThat(refused).isBetween(100, 1000);
  }

  private static List<String> someWords(Option option, Random random) {
    String name =
        option.shortName.isEmpty() || random.nextBoolean() ? option.longName : option.shortName;
    String value =
        switch (option.type) {
          case CHOICE -> option.choices().get(0);
          case FRACTION -> "1/2";
          case DEFINITIONS -> "a=b=c";
          default -> String.valueOf(1 + random.nextInt(9));
        };
    int form = random.nextInt(30);
    if (form < 6) {
      return List.of(List.of("--unheard-of", "-Z", "-", "a b", "é", "x:1").get(form));
    } else if (form == 6) {
      return List.of("--", name);
    } else if (option.type == ValueType.SWITCH) {
      return List.of(name);
    } else if (form == 7) {
      return List.of(name, "--version");
    }
    return form < 15
        ? List.of(name + (name.length() == 2 && form < 11 ? "" : "=") + value)
        : List.of(name, value);
  }

  private static String readBy(CommandLine picocli, List<Option> options, List<String> words) {
    ParseResult result;
    try {
      result = picocli.parseArgs(words.toArray(String[]::new));
    } catch (CommandLine.ParameterException e) {
      return "refused";
    }
    if (!result.unmatched().isEmpty()) {
      return "refused";
    }
    Map<Option, List<String>> values = new TreeMap<>();
    for (Option option : options) {
      if (result.hasMatchedOption(option.longName)) {
        List<String> all =
            option.type == ValueType.SWITCH
                ? List.of("true")
                : result.matchedOption(option.longName).originalStringValues();
        values.put(
            option, option.type.repeatable() ? all : all.subList(all.size() - 1, all.size()));
      }
    }
    return values + " " + result.matchedPositionalValue(0, List.of());
  }

  private static String readByUs(CommandName command, List<String> words) {
    ArgumentParser parser = new ArgumentParser(command, words);
    List<String> plain =
        Stream.generate(parser::nextPlainWord).takeWhile(Objects::nonNull).toList();
    try {
      parser.check();
    } catch (UsageException e) {
      return "refused";
    }
    Map<Option, List<String>> values = new TreeMap<>();
    Option.of(command).stream()
        .filter(parser.values()::has)
        .forEach(option -> values.put(option, parser.values().all(option)));
    return values + " " + plain;
  }
}
