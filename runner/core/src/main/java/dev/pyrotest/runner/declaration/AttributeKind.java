package dev.pyrotest.runner.declaration;

import dev.pyrotest.pyro.syntax.Attribute;
import dev.pyrotest.pyro.syntax.Function;
import dev.pyrotest.support.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Every attribute. A new one is a row here, and the code that asks a {@link Declaration} for its
 * value.
 */
public enum AttributeKind {
  SKIP(Target.TEST_OR_BENCHMARK, Takes.OPTIONAL_TEXT, "\"reason\""),
  MUST_PANIC(Target.TEST, Takes.OPTIONAL_TEXT, "\"part of the message\""),
  XFAIL(Target.TEST, Takes.OPTIONAL_TEXT, "\"reason\""),
  RETRY(Target.TEST, Takes.COUNT, "3"),
  RUN_IF(Target.TEST_OR_BENCHMARK, Takes.CONDITION, "linux && !arm64"),
  TIMEOUT(Target.TEST_OR_BENCHMARK, Takes.SECONDS, "2.5"),
  TAG(Target.TEST_OR_BENCHMARK, Takes.WORDS, "\"slow\""),
  BEFORE_EACH(Target.GLOBAL_FUNCTION, Takes.NOTHING, ""),
  TEST_HELPER(Target.FUNCTION, Takes.NOTHING, ""),
  EXPECT(Target.FILE, Takes.TEXT, "\"part of the message\"");

  static final int MAX_COUNT = 10_000;

  /** What an attribute may stand on, with the complaint if it stands elsewhere. */
  enum Target {
    TEST(Target.NOT_ON_A_TEST),
    TEST_OR_BENCHMARK(Target.NOT_ON_A_TEST),
    GLOBAL_FUNCTION("belongs on a top-level function that is not a test"),
    FUNCTION("belongs on a function or method that tests call, not on a test"),
    FILE("belongs at the head of a file, once, before any code");

    private static final String NOT_ON_A_TEST =
        "is not on a test: it belongs on a top-level test block or $test_ function";

    final String complaint;

    Target(String complaint) {
      this.complaint = complaint;
    }
  }

  /** The arguments of an attribute. Only conditions and words may be given more than once. */
  enum Takes {
    NOTHING("no arguments"),
    TEXT("one string"),
    OPTIONAL_TEXT("no argument or one string"),
    /** Strings that JUnit accepts as tags. */
    WORDS("strings without spaces or any of ,()&|!"),
    COUNT("a whole number from 0 to " + MAX_COUNT),
    SECONDS("a number of seconds above 0"),
    CONDITION("one condition");

    private final String description;

    Takes(String description) {
      this.description = description;
    }
  }

  final Target target;
  final Takes takes;
  private final String example;

  AttributeKind(Target target, Takes takes, String example) {
    this.target = target;
    this.takes = takes;
    this.example = example;
  }

  /** The name as it is written. */
  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  String usage() {
    String sample = example.isEmpty() ? "" : ", as in #[" + word() + "(" + example + ")]";
    return "takes " + takes.description + sample;
  }

  /** Whether the function has this attribute. */
  public boolean isOn(Function function) {
    for (Attribute attribute : function.attributes()) {
      if (attribute.form() == Attribute.Form.EXACT && attribute.name().equals(word())) {
        return true;
      }
    }
    return false;
  }

  static @Nullable AttributeKind named(String word) {
    for (AttributeKind kind : values()) {
      if (kind.word().equals(word)) {
        return kind;
      }
    }
    return null;
  }

  /** The attribute that a name stands for, even if it is misspelt; null if none is near. */
  static @Nullable AttributeKind meant(String name) {
    List<String> words = new ArrayList<>();
    for (AttributeKind kind : values()) {
      words.add(kind.word());
    }
    return named(Objects.requireNonNullElse(Spelling.meant(name, words), name));
  }

  /** Whether text starts with a name, allowing for capitals and for spaces or hyphens in it. */
  static boolean startsWithName(String text) {
    String words = text.toLowerCase(Locale.ROOT).replace(' ', '_').replace('-', '_') + "]";
    for (AttributeKind kind : values()) {
      String word = kind.word();
      if (words.startsWith(word) && !Character.isLetter(words.charAt(word.length()))) {
        return true;
      }
    }
    return false;
  }
}
